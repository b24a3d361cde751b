package variants

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"

	"hydronote/variants/internal/edition"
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
	text, _ := cached(d, name, func() (string, error) { return tabular.ReadText(d.path(name)) })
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

// FolderFiles returns the text of every file of a data folder, by its slash-separated name.
// The files state their edition, by which later releases tell a user's edits from the rest.
// Existing is the folder that they are meant for, whose files the caller is to keep.
func FolderFiles(existing fs.FS) map[string]string {
	files := edition.Builtin(Files())
	current := edition.NewHistory(files).Current()
	ofFolder := current
	for name, text := range files {
		files[name] = edition.Stamp(name, text, current)
		// A file that is already there and states no edition is of the first one, and must stay so.
		if _, err := fs.Stat(existing, name); err == nil {
			ofFolder = edition.First
		}
	}
	files[edition.FolderFile] = edition.FolderText(ofFolder)
	return files
}
