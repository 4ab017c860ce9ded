package sheet

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"hypercover/internal/memory"
)

// workbookBytesPerByte is roughly what reading takes, for each byte of a workbook's unpacked XML.
const workbookBytesPerByte = 20

// Workbook is an open .xlsx file. It is held in memory, and needs no closing.
type Workbook struct {
	file *excelize.File
}

// IsWorkbook reports whether a zip archive is an .xlsx file.
func IsWorkbook(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, "xl/workbook.xml") })
}

// OpenWorkbook reads an .xlsx file. It refuses one that would not fit in memory before it unpacks anything.
func OpenWorkbook(r io.ReaderAt, size int64) (*Workbook, error) {
	archive, err := zip.NewReader(r, size)
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged or cut short (%w)", err)
	}
	if !IsWorkbook(archive) {
		return nil, errors.New("the file is an archive or a document, but no .xlsx workbook; unpack it, or save it as .xlsx or CSV")
	}
	unpacked := 0.0
	for _, member := range archive.File {
		unpacked += float64(member.UncompressedSize64)
	}
	err = memory.Check(workbookBytesPerByte*unpacked, "the workbook")
	if err != nil {
		return nil, err
	}
	for _, member := range archive.File { // the library does not look at the checksums
		err = verify(member)
		if err != nil {
			return nil, fmt.Errorf("the workbook is damaged (%w)", err)
		}
	}
	limit := int64(unpacked) + 1 // the same limit twice keeps the library from making temporary files
	file, err := excelize.OpenReader(io.NewSectionReader(r, 0, size), excelize.Options{UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged (%w)", err)
	}
	return &Workbook{file}, nil
}

func verify(member *zip.File) error {
	content, err := member.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	_, err = io.Copy(io.Discard, content)
	return err
}

// Sheets lists the names of all the sheets, in the order of their tabs.
func (w *Workbook) Sheets() []string { return w.file.GetSheetList() }

// UsedSheets lists the sheets that are neither hidden nor empty.
func (w *Workbook) UsedSheets() []string {
	return slices.DeleteFunc(w.Sheets(), func(name string) bool {
		visible, _ := w.file.GetSheetVisible(name)
		rows, err := w.file.Rows(name)
		for visible && err == nil && rows.Next() {
			if cells, _ := rows.Columns(); len(cells) > 0 {
				return false
			}
		}
		return true
	})
}

// choose gives the sheet with a name or at a position, or with neither the only one that is in use.
func (w *Workbook) choose(name string, position *int) (string, error) {
	sheets := w.Sheets()
	switch {
	case position != nil && *position >= 0 && *position < len(sheets):
		return sheets[*position], nil
	case position != nil:
		return "", fmt.Errorf("sheet= counts from 0, and there is no sheet %d among %q", *position, sheets)
	case slices.Contains(sheets, name):
		return name, nil
	case name != "":
		return "", fmt.Errorf("sheet= asks for %q, and the workbook has the sheets %q", name, sheets)
	}
	used := w.UsedSheets()
	switch len(used) {
	case 0:
		return "", errors.New("the workbook is empty")
	case 1:
		return used[0], nil
	}
	return "", fmt.Errorf("the workbook has the sheets %q; pass sheet= with the name or the position (from 0) of one", sheets)
}

// Text gives a sheet as tab-separated text, with a line for each row. Numbers have all their digits, however the
// sheet shows them, and dates are in ISO 8601. Empty columns at the left are left out.
func (w *Workbook) Text(ctx context.Context, name string) (string, error) {
	rows, err := w.cells(ctx, name)
	if err != nil {
		return "", err
	}
	left, width := excelize.MaxColumns, 0
	for _, row := range rows {
		if first := slices.IndexFunc(row, func(cell string) bool { return cell != "" }); first >= 0 {
			left, width = min(left, first), max(width, len(row))
		}
	}
	err = memory.Check(float64(len(rows))*float64(width), "the sheet %s", name)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, row := range rows {
		for j := left; j < width && len(row) > 0; j++ {
			if j > left {
				text.WriteByte('\t')
			}
			if j < len(row) && strings.ContainsAny(row[j], "\t\r\n\"") {
				text.WriteString(`"` + strings.ReplaceAll(row[j], `"`, `""`) + `"`)
			} else if j < len(row) {
				text.WriteString(row[j])
			}
		}
		text.WriteByte('\n')
	}
	return text.String(), nil
}

// cells walks the sheet twice in step, since only the way that a number is shown tells a date or a truth value.
func (w *Workbook) cells(ctx context.Context, name string) (table [][]string, err error) {
	stored, err := w.file.Rows(name)
	if err != nil {
		return nil, err
	}
	shown, err := w.file.Rows(name)
	for err == nil && stored.Next() && shown.Next() {
		var values, looks []string
		values, err = stored.Columns(excelize.Options{RawCellValue: true})
		if err == nil {
			looks, err = shown.Columns()
		}
		for j := 0; j < len(values) && err == nil; j++ {
			if values[j] == "" {
				err = w.checkEmpty(name, j+1, len(table)+1)
			} else if j < len(looks) && looks[j] != values[j] {
				values[j] = w.spell(values[j], looks[j])
			}
		}
		table = append(table, values)
		if err == nil {
			err = ctx.Err()
		}
	}
	return table, err
}

// checkEmpty refuses a formula whose result was never stored, as in files that a script wrote.
func (w *Workbook) checkEmpty(name string, column, row int) error {
	cell, err := excelize.CoordinatesToCellName(column, row)
	if err != nil {
		return err
	}
	formula, err := w.file.GetCellFormula(name, cell)
	if formula == "" {
		return err
	}
	kind, _ := w.file.GetCellType(name, cell)
	if value, _ := w.file.GetCellValue(name, cell); value != "" || kind == excelize.CellTypeFormula { // merged, or an empty text
		return nil
	}
	return fmt.Errorf("the cell %s has a formula whose result is not stored; open the workbook in a spreadsheet program, and save it", cell)
}

var dateLook = regexp.MustCompile(`^\d{1,4}[-/.]\d\d?[-/.]\d{2,4}\b|^\d+:\d\d|\b(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)`)

// spell gives the text of a stored value that the sheet shows in another way.
func (w *Workbook) spell(value, look string) string {
	serial, err := strconv.ParseFloat(value, 64)
	switch {
	case err != nil:
		return value
	case look == "TRUE" || look == "FALSE":
		return look
	case IsNumber(look) || !dateLook.MatchString(look):
		return value
	}
	properties, _ := w.file.GetWorkbookProps()
	date, err := excelize.ExcelDateToTime(serial, properties.Date1904 != nil && *properties.Date1904)
	if err != nil || serial < 61 { // a time of day or a duration
		return look
	}
	return strings.TrimSuffix(date.Round(time.Second).Format(time.DateTime), " 00:00:00")
}
