package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/sync/errgroup"
)

var errInterrupted = errors.New("interrupted")

type outcome[R any] struct {
	result R
	err    error
}

// runBatch calls work for every item on that many goroutines, and then done, in
// the items' order, on its own. It holds only a few results at a time. An error
// or a panic in one item does not stop the others. After an interrupt it lets the
// items under way finish, and returns errInterrupted.
func runBatch[T, R any](ctx context.Context, items []T, workers int, work func(T) (R, error), done func(T, R, error)) error {
	pending := make(chan chan outcome[R], 4*workers)
	go func() {
		defer close(pending)
		var group errgroup.Group
		group.SetLimit(workers)
		for _, item := range items {
			if ctx.Err() != nil {
				break
			}
			result := make(chan outcome[R], 1)
			pending <- result
			group.Go(func() error {
				result <- attempt(work, item)
				return nil
			})
		}
	}()
	finished := 0
	for result := range pending {
		o := <-result
		done(items[finished], o.result, o.err)
		finished++
	}
	if finished < len(items) {
		return fmt.Errorf("%w after %d of %d", errInterrupted, finished, len(items))
	}
	return nil
}

func attempt[T, R any](work func(T) (R, error), item T) (o outcome[R]) {
	defer func() {
		if r := recover(); r != nil {
			o.err = fmt.Errorf("internal error, please report it: %v", r)
		}
	}()
	o.result, o.err = work(item)
	return o
}

// complain writes each line of an error under the id that it concerns.
func complain(w io.Writer, id string, err error) {
	for line := range strings.SplitSeq(err.Error(), "\n") {
		fmt.Fprintf(w, "error: %s: %s\n", id, line)
	}
}

// complaints gathers the variants' errors, so that one that many share, such as a
// slip in a data file, is told once.
type complaints struct {
	errs []error
	ids  map[string][]string // by message
}

func (c *complaints) add(id string, err error) {
	if c.ids == nil {
		c.ids = map[string][]string{}
	}
	if c.ids[err.Error()] == nil {
		c.errs = append(c.errs, err)
	}
	c.ids[err.Error()] = append(c.ids[err.Error()], id)
}

// tell writes the errors, and reports whether there were any.
func (c *complaints) tell(w io.Writer) bool {
	for _, err := range c.errs {
		complain(w, compactIDs(c.ids[err.Error()]), err)
	}
	return len(c.errs) > 0
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
