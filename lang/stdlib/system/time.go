package system

import (
	"fmt"
	"strings"
	"sync"
	"time"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/files"
	"hypercover/lang/stdlib/internal/kit"
)

var (
	started    = time.Now()
	timeRecord = sync.OnceValue(func() kit.Record {
		return kit.NewRecord("time.struct_time", "time.struct_time", "tm_year tm_mon tm_mday tm_hour tm_min tm_sec tm_wday tm_yday tm_isdst")
	})
)

// TimeModule builds time.
func TimeModule(*thread) (*object.Module, error) {
	m := object.NewModule("time")
	elapsed := func() time.Duration { return time.Since(started) }
	for name, clock := range map[string]func() time.Duration{
		"time":         func() time.Duration { return time.Duration(time.Now().UnixNano()) },
		"perf_counter": elapsed, "monotonic": elapsed, "process_time": processTime,
	} {
		m.Func(name+"()", func(t *thread, _ args) (value, error) { return t.Float(clock().Seconds()), nil })
		m.Func(name+"_ns()", func(t *thread, _ args) (value, error) { return t.Int(int64(clock())), nil })
	}
	kit.Export(m, timeRecord().Class)
	kit.AddFunctions(m, map[string]kit.Function{
		"sleep(seconds, /)":          sleep,
		"localtime(seconds=None, /)": func(s *kit.Steps, a args) value { return brokenDown(instant(s, a.Opt(0))) },
		"gmtime(seconds=None, /)":    func(s *kit.Steps, a args) value { return brokenDown(instant(s, a.Opt(0)).UTC()) },
		"ctime(seconds=None, /)":     func(s *kit.Steps, a args) value { return object.String(instant(s, a.Opt(0)).Format(time.ANSIC)) },
		"asctime(t=None, /)":         func(s *kit.Steps, a args) value { return object.String(assembled(s, a.Opt(0)).Format(time.ANSIC)) },
		"mktime(t, /)":               func(s *kit.Steps, a args) value { return object.Float(dateIn(s, a.At(0), time.Local).Unix()) },
		"strftime(format, t=None, /)": func(s *kit.Steps, a args) value {
			var format string
			s.Fail(a.Unpack(s.T, &format))
			return object.String(formatTime(s, format, assembled(s, a.Opt(1))))
		},
	})
	kit.LeaveOut(m, "strptime thread_time get_clock_info clock_gettime timezone altzone daylight tzname tzset")
	return m, nil
}

func sleep(s *kit.Steps, a args) value {
	if !object.IsNumber(a.At(0)) {
		s.Int(a.At(0)) // for its error
	}
	seconds := s.Float(a.At(0))
	switch s.Fail(files.Flush(s.T)); {
	case s.Err != nil:
		return nil
	case seconds != seconds:
		return s.Raise(object.ValueError, "Invalid value NaN (not a number)")
	case seconds < 0:
		return s.Raise(object.ValueError, "sleep length must be non-negative")
	case seconds > 9e9:
		return s.Raise(object.OverflowError, "timestamp out of range for platform time_t")
	}
	select {
	case <-time.After(time.Duration(seconds*1e9) + 1):
		return nil
	case <-s.T.Context().Done():
		return s.Keep(nil, s.T.Context().Err())
	}
}

func instant(s *kit.Steps, seconds value) time.Time {
	if seconds == nil {
		return time.Now()
	}
	whole := s.Op(object.Float(s.Float(seconds)), object.FloorDiv, object.Int(1))
	return time.Unix(int64(s.Int(s.Call(object.IntClass, whole))), 0)
}

func brokenDown(at time.Time) value {
	summer := 0
	if at.IsDST() {
		summer = 1
	}
	var fields []value
	for _, n := range []int{at.Year(), int(at.Month()), at.Day(), at.Hour(), at.Minute(), at.Second(), (int(at.Weekday()) + 6) % 7, at.YearDay(), summer} {
		fields = append(fields, object.Int(n))
	}
	record := timeRecord().Of(fields...)
	zone, offset := at.Zone()
	if at.Location() == time.UTC {
		zone = "GMT"
	}
	record.SetOwn("tm_zone", object.String(zone))
	record.SetOwn("tm_gmtoff", object.Int(offset))
	return record
}

// assembled is the inverse of brokenDown. For nil it is now.
func assembled(s *kit.Steps, record value) time.Time {
	if record == nil {
		return time.Now()
	}
	if zone := s.Find(record, "tm_zone"); zone != nil {
		return dateIn(s, record, time.FixedZone(s.Str(zone), s.Int(s.Attr(record, "tm_gmtoff"))))
	}
	return dateIn(s, record, time.Local)
}

func dateIn(s *kit.Steps, record value, zone *time.Location) time.Time {
	fields, ok := object.Unwrap(record).(object.Tuple)
	if !ok || len(fields) != 9 {
		s.Raise(object.TypeError, "Tuple or struct_time argument required")
		return time.Time{}
	}
	return time.Date(s.Int(fields[0]), time.Month(s.Int(fields[1])), s.Int(fields[2]), s.Int(fields[3]), s.Int(fields[4]), s.Int(fields[5]), 0, zone)
}

func formatTime(s *kit.Steps, format string, at time.Time) string {
	layouts := map[string]string{
		"Y": "2006", "y": "06", "m": "01", "d": "02", "e": "_2", "H": "15", "I": "03", "M": "04", "S": "05", "p": "PM", "j": "002",
		"a": "Mon", "A": "Monday", "b": "Jan", "h": "Jan", "B": "January", "z": "-0700", "Z": "MST", "c": time.ANSIC, "R": "15:04",
		"x": "01/02/06", "D": "01/02/06", "X": time.TimeOnly, "T": time.TimeOnly, "F": time.DateOnly, "%": "%", "n": "\n", "t": "\t",
	}
	year, week := at.ISOWeek()
	weekday, fromMonday := int(at.Weekday()), (int(at.Weekday())+6)%7
	numbers := map[string]string{
		"w": fmt.Sprint(weekday), "u": fmt.Sprint(fromMonday + 1), "s": fmt.Sprint(at.Unix()), "G": fmt.Sprint(year), "V": fmt.Sprintf("%02d", week),
		"U": fmt.Sprintf("%02d", (at.YearDay()+6-weekday)/7), "W": fmt.Sprintf("%02d", (at.YearDay()+6-fromMonday)/7),
	}
	var out strings.Builder
	for {
		plain, rest, _ := strings.Cut(format, "%")
		out.WriteString(plain)
		if rest == "" {
			return out.String() + format[len(plain):]
		}
		code := rest[:1]
		if layouts[code] == "" && numbers[code] == "" {
			s.Fail(object.Unsupported("the strftime directive %" + code))
		}
		out.WriteString(at.Format(layouts[code]) + numbers[code])
		format = rest[1:]
	}
}
