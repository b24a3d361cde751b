package compose

import (
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/impellerfig"
	"hydronote/report/internal/figure/labsfig"
	"hydronote/report/internal/figure/multistagefig"
	"hydronote/report/internal/figure/pipelinefig"
	"hydronote/report/internal/figure/pumpunitfig"
)

func figuresOf(course string) map[string]figure.Func {
	switch course {
	case "pipeline":
		return pipelinefig.Figures()
	case "pump-unit":
		return pumpunitfig.Figures()
	case "impeller":
		return impellerfig.Figures()
	case "labs":
		return labsfig.Figures()
	case "multistage":
		return multistagefig.Figures()
	}
	return nil
}
