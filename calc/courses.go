package calc

import (
	"hydronote/calc/internal/impeller"
	"hydronote/calc/internal/labs"
	"hydronote/calc/internal/multistage"
	"hydronote/calc/internal/pipeline"
	"hydronote/calc/internal/pumpunit"
	"hydronote/calc/internal/sheet"
)

func solverOf(course string) func(sheet.Sheet) {
	switch course {
	case "pipeline":
		return pipeline.Solve
	case "pump-unit":
		return pumpunit.Solve
	case "impeller":
		return impeller.Solve
	case "labs":
		return labs.Solve
	case "multistage":
		return multistage.Solve
	}
	return nil
}
