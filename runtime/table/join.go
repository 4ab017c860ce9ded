package table

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"hypercover/internal/memory"
	"hypercover/internal/words"
)

// JoinOptions say how two tables are joined.
type JoinOptions struct {
	// On names the columns in which rows must agree. Nil stands for all that the tables share.
	On []string
	// How is "inner", "left", "right" or "outer", and says whose rows are kept when they have no partner.
	How string
	// Suffixes tell apart the other columns that both tables have.
	Suffixes [2]string
}

// rowPair is a row of a join, by its row in each table. It has -1 for a table that has no part in it.
type rowPair struct{ left, right int }

// Join puts each row of t beside each row of u that agrees with it. A Missing cell agrees with nothing, as in SQL.
// Rows come in the order of t, and those that only u has come last. The notes tell of rows that were lost or multiplied.
// The time is linear in the sizes of the tables and of the result.
func (t *Table) Join(ctx context.Context, u *Table, options JoinOptions) (joined *Table, notes []string, err error) {
	if !slices.Contains([]string{"inner", "left", "right", "outer"}, options.How) {
		return nil, nil, fmt.Errorf("how is %s, want 'inner', 'left', 'right' or 'outer'", quote(options.How))
	}
	on := options.On
	if on == nil {
		on = slices.DeleteFunc(slices.Clone(t.columns), func(name string) bool { return !slices.Contains(u.columns, name) })
		if len(on) > 1 {
			notes = append(notes, "joined on all the columns that both tables have ("+strings.Join(on, ", ")+"); on= names others")
		}
	}
	if len(on) == 0 {
		return nil, nil, errors.New("there is no column to join on; rename() one so that both tables have it, and give it as on=")
	}
	leftKey, leftErr := t.find(on)
	rightKey, rightErr := u.find(on)
	if leftErr != nil || rightErr != nil {
		return nil, nil, errors.Join(leftErr, rightErr)
	}
	pairs, pairNotes, err := pairRows(ctx, t.keys(leftKey), u.keys(rightKey), options.How, len(t.columns)+len(u.columns))
	if err != nil {
		return nil, nil, err
	}
	columns, rightOnly := t.joinedColumns(u, on, options.Suffixes)
	rows := make([][]any, len(pairs))
	for i, pair := range pairs {
		if i%4096 == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		rows[i] = make([]any, len(columns))
		if pair.left >= 0 {
			copy(rows[i], t.rows[pair.left])
		} else {
			for k, j := range leftKey {
				rows[i][j] = u.rows[pair.right][rightKey[k]]
			}
		}
		if pair.right >= 0 {
			copy(rows[i][len(t.columns):], pick(u.rows[pair.right], rightOnly))
		}
	}
	joined, err = New(columns, rows)
	return joined, append(notes, pairNotes...), err
}

// keys gives each row's Key in some columns, or "" if one of those cells is missing.
func (t *Table) keys(columns []int) []string {
	keys := make([]string, len(t.rows))
	for i, row := range t.rows {
		if cells := pick(row, columns); !slices.ContainsFunc(cells, Missing) {
			keys[i] = Key(Tuple(cells))
		}
	}
	return keys
}

// joinedColumns names t's columns and then those of u that are no key. It also gives the latter's indices in u.
func (t *Table) joinedColumns(u *Table, on []string, suffixes [2]string) (columns []string, fromRight []int) {
	for _, name := range t.columns {
		if slices.Contains(u.columns, name) && !slices.Contains(on, name) {
			name += suffixes[0]
		}
		columns = append(columns, name)
	}
	for j, name := range u.columns {
		if slices.Contains(on, name) {
			continue
		}
		if slices.Contains(t.columns, name) {
			name += suffixes[1]
		}
		columns, fromRight = append(columns, name), append(fromRight, j)
	}
	return columns, fromRight
}

func rowsByKey(keys []string) map[string][]int {
	rows := map[string][]int{}
	for i, key := range keys {
		if key != "" {
			rows[key] = append(rows[key], i)
		}
	}
	return rows
}

// pairRows matches rows by their keys, once it is known that a result of so many columns fits into memory.
func pairRows(ctx context.Context, left, right []string, how string, width int) (pairs []rowPair, notes []string, err error) {
	leftRows, rightRows := rowsByKey(left), rowsByKey(right)
	matches, multiplied := 0.0, false
	for key, rows := range leftRows {
		matches += float64(len(rows)) * float64(len(rightRows[key]))
		multiplied = multiplied || len(rows) > 1 && len(rightRows[key]) > 1
	}
	const rowBytes, cellBytes = 48, 16
	err = memory.Check(matches*float64(rowBytes+cellBytes*width), "a join of %.0f rows", matches)
	if err != nil {
		return nil, nil, err
	}
	var lostLeft, lostRight int
	for i, key := range left {
		for _, j := range rightRows[key] {
			pairs = append(pairs, rowPair{i, j})
		}
		if rightRows[key] == nil && (how == "left" || how == "outer") {
			pairs = append(pairs, rowPair{i, -1})
		} else if rightRows[key] == nil {
			lostLeft++
		}
	}
	for j, key := range right {
		if leftRows[key] == nil && (how == "right" || how == "outer") {
			pairs = append(pairs, rowPair{-1, j})
		} else if leftRows[key] == nil {
			lostRight++
		}
	}
	switch {
	case matches == 0 && len(leftRows) > 0 && len(rightRows) > 0:
		firstKey := func(keys []string) string {
			return shorten(keys[slices.IndexFunc(keys, func(k string) bool { return k != "" })], maxCellWidth)
		}
		notes = append(notes, fmt.Sprintf("no rows agree: the first table has keys such as %s, and the second such as %s", firstKey(left), firstKey(right)))
	case how == "inner" && lostLeft+lostRight > 0:
		notes = append(notes, fmt.Sprintf("left out %s of the first table and %s of the second that have no partner; how='outer' keeps them",
			words.Count(lostLeft, "row", "rows"), words.Number(lostRight)))
	}
	if multiplied {
		notes = append(notes, "some keys are repeated in both tables, so each such row appears once for each of its partners")
	}
	return pairs, notes, ctx.Err()
}
