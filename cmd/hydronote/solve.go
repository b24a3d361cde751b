package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"runtime"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"hydronote/calc"
	"hydronote/calc/formula"
	"hydronote/report"
	"hydronote/variants"
)

type solveCommand struct {
	source
	json, all bool
	writer    report.Writer
}

func newSolve() *cobra.Command {
	s := &solveCommand{}
	cmd := &cobra.Command{
		Use:   "solve [SELECTOR...]",
		Short: "Print the results without writing notes",
		Long: `Solve prints each variant's control values, checks and warnings.
The keys in the first column are those that --set takes.`,
		Example: `  hydronote solve pipeline/1
  hydronote solve pipeline/1 --all --set zeta_valve=5
  hydronote solve pipeline --json > pipeline.jsonl`,
		RunE: action(s.run),
	}
	s.register(cmd)
	cmd.Flags().BoolVar(&s.json, "json", false, "print one line of JSON per variant, with every value and substitution")
	cmd.Flags().BoolVar(&s.all, "all", false, "print every value, not only the control values")
	return cmd
}

func (s *solveCommand) run(cmd *cobra.Command, selectors []string) error {
	chosen, err := s.load(cmd, selectors)
	if err != nil {
		return err
	}
	format := s.asText
	if s.json {
		format = s.asJSON
	}
	budgetMemory(runtime.GOMAXPROCS(0))
	type solved struct {
		output   []byte
		warnings []string
	}
	var outputErr error
	var failures complaints
	printed := 0
	err = runBatch(cmd.Context(), chosen.variants, runtime.GOMAXPROCS(0),
		func(v variants.Variant) (solved, error) {
			solution, err := calc.Solve(v, chosen.pins)
			if err != nil {
				return solved{}, err
			}
			output, err := format(solution)
			return solved{output, texts(solution.Warnings)}, err
		},
		func(v variants.Variant, result solved, err error) {
			if err != nil {
				failures.add(v.ID(), err)
				return
			}
			if printed++; printed > 1 && !s.json {
				fmt.Fprintln(cmd.OutOrStdout())
			}
			_, err = cmd.OutOrStdout().Write(result.output)
			outputErr = cmp.Or(outputErr, err)
			for _, warning := range result.warnings {
				fmt.Fprintf(cmd.ErrOrStderr(), "warning: %s: %s\n", v.ID(), warning)
			}
		})
	chosen.faulty = failures.tell(cmd.ErrOrStderr()) || chosen.faulty
	return chosen.finish(cmp.Or(err, outputErr))
}

func (s *solveCommand) asText(solution *calc.Solution) ([]byte, error) {
	values := solution.Controls
	if s.all {
		values = solution.Values
	}
	quantities, err := s.writer.Quantities(solution, values)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	fmt.Fprintln(&out, solution.Variant.ID())
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for i, v := range values {
		name := quantities[i].Name
		if v.Pinned {
			name += " [set]"
		}
		fmt.Fprintf(table, "  %s\t%s\t%s\n", v.Key, show(v, quantities[i].Unit), name)
	}
	if err := table.Flush(); err != nil {
		return nil, err
	}
	for _, check := range solution.Checks {
		verdict := "FAILED"
		if check.OK {
			verdict = "ok"
		}
		fmt.Fprintf(&out, "  check %s: %s\n", check.Key, verdict)
	}
	return out.Bytes(), nil
}

// show returns a value with its unit, for a terminal.
func show(v *calc.Value, unit formula.Unit) string {
	if v.Text != "" {
		return v.Text
	}
	return withUnit(v.Digits(unit), unit)
}

func withUnit(digits formula.Digits, unit formula.Unit) string {
	return strings.TrimSpace(string(digits) + " " + string(unit))
}

// jsonSchema is the version of the JSON that solve and grade print.
const jsonSchema = 1

type solutionJSON struct {
	Schema      int                  `json:"schema"`
	ID          string               `json:"id"`
	Values      map[string]valueJSON `json:"values"`
	Steps       []report.Step        `json:"steps"`
	Checks      []checkJSON          `json:"checks"`
	Assumptions []string             `json:"assumptions"`
	Warnings    []string             `json:"warnings"`
}

type valueJSON struct {
	Value  *float64      `json:"value,omitempty"`
	Unit   *formula.Unit `json:"unit,omitempty"`
	Text   string        `json:"text,omitempty"`
	Pinned bool          `json:"pinned,omitempty"`
}

type checkJSON struct {
	Key string `json:"key"`
	OK  bool   `json:"ok"`
}

func (s *solveCommand) asJSON(solution *calc.Solution) ([]byte, error) {
	steps, err := s.writer.Steps(solution)
	if err != nil {
		return nil, err
	}
	line := solutionJSON{
		Schema: jsonSchema, ID: solution.Variant.ID(), Values: map[string]valueJSON{}, Steps: steps, Checks: []checkJSON{},
		Assumptions: texts(solution.Assumptions), Warnings: texts(solution.Warnings),
	}
	for _, v := range solution.Values {
		value := valueJSON{Text: v.Text, Pinned: v.Pinned}
		if v.Text == "" {
			value.Value, value.Unit = &v.Number, &v.Unit
		}
		line.Values[v.Key] = value
		if v.Kind == calc.Assumed && !v.Pinned {
			line.Assumptions = append(line.Assumptions, v.Key+" is taken as "+show(v, v.Unit))
		}
	}
	for _, check := range solution.Checks {
		line.Checks = append(line.Checks, checkJSON(check))
	}
	output, err := json.Marshal(line)
	return append(output, '\n'), err
}
