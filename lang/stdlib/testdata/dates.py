# %% values
from datetime import *
import copy
d, t, cet = date(2024, 2, 29), datetime(2024, 2, 29, 13, 5, 9, 120), timezone(timedelta(hours=1), "CET")
aware = t.replace(tzinfo=cet)
show("""
d ;; str(d) ;; t ;; str(t) ;; aware ;; str(aware) ;; t.isoformat(timespec="milliseconds") ;; t.date() ;; t.time() ;; aware.timetz() ;; d.isocalendar() ;; d.ctime() ;; t.timetuple() ;; f"{t:%Y%m%d-%H%M%S} {d} {d:%-d %B}" ;; aware.strftime("%f %z %Z %j %a %I%p %%")
d.replace(year=2023) ;; date(2024, 13, 1) ;; date(0, 1, 1) ;; date(2024.0, 1, 1) ;; time(24) ;; datetime(2024, 1, 1, tzinfo=1) ;; date.max + timedelta(1) ;; datetime.min ;; datetime.max ;; timedelta.max ;; timedelta(10**9) ;; timedelta("1")
d == t ;; t == d ;; t == aware ;; t < aware ;; t - aware ;; d == 1 ;; d < t ;; t > d ;; t.__add__(1) ;; isinstance(t, date) ;; aware == aware.astimezone(UTC) ;; len({aware, aware.astimezone(UTC), d, copy.deepcopy(d), t}) ;; sorted([d, date.min]) ;; time(1) < time(2) ;; bool(time())
aware.astimezone(timezone.utc) ;; aware.timestamp() ;; t.timestamp() ;; t.astimezone().utcoffset() ;; datetime.fromtimestamp(1e9 + .5) ;; datetime.fromtimestamp(-1.25, UTC) ;; datetime.utcfromtimestamp(0) ;; date.fromtimestamp(1e9) ;; datetime.combine(d, time(1, 2, tzinfo=cet)) ;; t.replace(fold=1, tzinfo=UTC)
timedelta() ;; -timedelta(seconds=1) ;; str(timedelta(days=-2, hours=1.5)) ;; timedelta(hours=1) / 7 ;; timedelta(1) / timedelta(hours=5) ;; divmod(timedelta(1), timedelta(hours=5)) ;; 0.1 * timedelta(1) ;; timedelta(1) // 7 ;; timedelta(1) / 0 ;; timedelta(microseconds=2.5) ;; sum([timedelta(1)] * 2, timedelta())
timezone(timedelta(0)) ;; str(timezone(timedelta(hours=-3.5))) ;; timezone(timedelta(1)) ;; timezone(1) ;; cet == timezone(timedelta(hours=1)) ;; date.fromisocalendar(2020, 53, 7) ;; date.fromisocalendar(2021, 53, 1) ;; date(999, 1, 2).strftime("%Y") ;; time(7).strftime("%Y %H") ;; type(datetime.today()) ;; abs(datetime.now(UTC) - datetime.now().astimezone()).days
""")
for text in "2024-02-29 20240229 2024-02-29T13 2024-02-29_13:05Z 20240229T130509,5-0130 2024-02-29T13:05:09.1234567+01:00 2024-2-29 2024-02-30 2024-02-29T 2024-0229 2024-02-29T25:00".split():
    show(f"datetime.fromisoformat({text!r}) ;; date.fromisoformat({text!r})")
show("time.fromisoformat('T13:05+01:00') ;; time.fromisoformat('1')")
for text, form in [("29 feb 2024", "%d %b %Y"), ("1112", "%m%d"), ("12:30  AM", "%I:%M %p"), ("69 060", "%y %j"), ("1.5+01:30", "%S.%f%z"), ("Z", "%z"), ("Friday, March 1", "%A, %B %d"), ("Thu Feb 29 13:05:09 2024", "%c"),
                   ("2024-01-01x", "%Y-%m-%d"), ("x", "%Y"), ("2023-02-29", "%Y-%m-%d"), ("1", "%Q"), ("5%", "%d%%"), (1, "%d")]:
    show(f"datetime.strptime({text!r}, {form!r})")
# %% random
from datetime import *
import random
random.seed(6)
for _ in range(200):
    d = date.fromordinal(random.choice([random.randint(400_000, 3_600_000), random.randint(730_000, 740_000)]))
    step = timedelta(days=random.uniform(-999, 999), seconds=random.uniform(0, 1e5), milliseconds=random.randrange(999))
    t = datetime.combine(d, time(), timezone(timedelta(minutes=random.randint(-900, 900)))) + step
    form = "%Y-%m-%d %H:%M:%S.%f%z"
    print(d, d.weekday(), tuple(d.isocalendar()), d + step, d - step, step, step * 1.7, repr(t), t.timestamp(), t.astimezone(UTC), t.strftime("%U %W %V %j"))
    print(datetime.strptime(t.strftime(form), form) == datetime.fromisoformat(str(t)) == t, datetime.fromtimestamp(random.uniform(0, 2e9)), t.date() - d)
