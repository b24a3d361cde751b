package main

import (
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/spf13/cobra"

	"hydronote/variants"
)

// version is set when a release is built.
var version string

func programVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:           "hydronote",
		Short:         "Solve hydraulics coursework and write its explanatory notes",
		Version:       programVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(newBuild(), newSolve(), newList(), newCheck(), newExport(), newGenerate(), newKey(), newForm(), newGrade(), newInit())
	return root
}

// failure is an error of a command that was called rightly. Any other is wrong usage.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// usageError is wrong usage that only the command itself can see.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// errReported fails a command that has already said what went wrong.
var errReported = errors.New("failed")

// action sorts the errors of a command into failures and wrong usage.
func action(do func(cmd *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		err := do(cmd, args)
		_, usage := errors.AsType[usageError](err)
		_, selector := errors.AsType[*variants.SelectorError](err)
		if err == nil || usage || selector {
			return err
		}
		return failure{err}
	}
}
