package job

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/sync/errgroup"
)

// ErrInterrupted ends a job whose context was cancelled.
var ErrInterrupted = errors.New("interrupted")

type outcome[R any] struct {
	result R
	err    error
}

// runBatch calls work for every item on that many goroutines, and then done, in
// the items' order, on its own. It holds only a few results at a time. An error
// or a panic in one item does not stop the others. After an interrupt it lets the
// items under way finish, and returns ErrInterrupted.
func runBatch[T, R any](ctx context.Context, observer Observer, items []T, workers int, work func(T) (R, error), done func(T, R, error)) error {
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
				result <- guarded(work, item)
				return nil
			})
		}
	}()
	finished := 0
	for result := range pending {
		o := <-result
		done(items[finished], o.result, o.err)
		finished++
		observer.progress(finished, len(items))
	}
	if finished < len(items) {
		return fmt.Errorf("%w after %d of %d", ErrInterrupted, finished, len(items))
	}
	return nil
}

func guarded[T, R any](work func(T) (R, error), item T) (o outcome[R]) {
	defer func() {
		if r := recover(); r != nil {
			o.err = fmt.Errorf("internal error, please report it: %v", r)
		}
	}()
	o.result, o.err = work(item)
	return o
}
