package job

import (
	"errors"
	"strings"
	"testing"
)

func TestABatchKeepsItsOrderAndOutlivesAPanic(t *testing.T) {
	var got []string
	err := runBatch(t.Context(), Observer{}, []string{"a", "panic", "error", "b"}, 3,
		func(item string) (string, error) {
			switch item {
			case "panic":
				panic("oops")
			case "error":
				return "", errors.New("bad")
			}
			return item, nil
		},
		func(_, result string, err error) {
			if err != nil {
				result = err.Error()
			}
			got = append(got, result)
		})
	if want := "a|internal error, please report it: oops|bad|b"; err != nil || strings.Join(got, "|") != want {
		t.Errorf("got %q (%v), want %q", got, err, want)
	}
}
