package variants

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"

	"hydronote/internal/edition"
	"hydronote/variants/tabular"
)

func folderEdition(dir string) (int, error) {
	path := filepath.Join(dir, edition.FolderFile)
	text, err := tabular.ReadText(path)
	if errors.Is(err, fs.ErrNotExist) {
		return edition.First, nil
	}
	if err != nil {
		return 0, err
	}
	file, err := Decode[struct{ Edition int }](text)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", path, err)
	}
	if file.Edition < edition.First {
		return 0, fmt.Errorf("%s: it must state an edition of %d or more", path, edition.First)
	}
	return file.Edition, nil
}

func (d *Data) upgrade(name, text string) (string, error) {
	stated, ok := edition.Stated(text)
	if !ok {
		stated = d.edition
	}
	return d.history.Upgrade(name, text, stated, d.asSaved)
}

// asSaved returns a user's file with no upgrade, or "" if it cannot be read, which its own reader reports.
func (d *Data) asSaved(name string) string {
	text, _ := tabular.ReadText(d.path(name))
	return text
}

var lineNumber = regexp.MustCompile(`^toml: line \d+ ?`)

// onUsersLine mends the error of an upgraded data file, whose lines are not those that the user
// sees. It returns the same error from the file as saved, or else the error with no line.
func onUsersLine[T any](d *Data, name, upgraded string, err error) error {
	if d.dir == "" || !lineNumber.MatchString(err.Error()) {
		return err
	}
	saved := d.asSaved(name)
	if saved == upgraded {
		return err
	}
	cause := lineNumber.ReplaceAllString(err.Error(), "")
	if _, own := Decode[T](saved); own != nil && lineNumber.ReplaceAllString(own.Error(), "") == cause {
		return own
	}
	return errors.New(cause)
}
