// Package variants holds the variant tables and the reference data of every
// course, and reads and writes users' own.
package variants

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"hydronote/variants/internal/edition"
	"hydronote/variants/tabular"
)

//go:embed data
var embedded embed.FS

// dataFormat is the version that every data file states as "format".
const dataFormat = 1

// Data is the built-in data, with a user's folder laid over it if there is one.
// It is safe for concurrent use, and reads each file once.
type Data struct {
	dir string
	// edition is that of the folder's files that state none.
	edition int
	history *edition.History
	cache   sync.Map
}

// Builtin returns the data that is compiled into the program.
func Builtin() *Data { return &Data{} }

// Open lays the folder dir over the built-in data: a file that is there takes
// the place of the built-in file of the same name. If the file was copied from an
// earlier release, only what the user changed in it does.
func Open(dir string) (*Data, error) {
	info, err := os.Stat(dir)
	if err != nil {
		return nil, fmt.Errorf("data folder: %w", err)
	}
	if !info.IsDir() {
		return nil, fmt.Errorf("data folder: %s is a file, not a folder", dir)
	}
	d := &Data{dir: dir, history: edition.NewHistory(edition.Builtin(Files()))}
	if d.edition, err = folderEdition(dir); err != nil {
		return nil, err
	}
	return d, nil
}

// Files returns the built-in data files, under the names that a data folder gives them.
func Files() fs.FS {
	files, _ := fs.Sub(embedded, "data") // the name is valid
	return files
}

// Override returns the user's text for the slash-separated name, and the path
// it was read from. The error is fs.ErrNotExist if the user has no such file.
// What the file has unchanged from an earlier release is brought up to date in a
// data file, and left out of templates and terms, whose lines keep their numbers.
func (d *Data) Override(name string) (text, path string, err error) {
	if d.dir == "" {
		return "", "", fs.ErrNotExist
	}
	path = d.path(name)
	if text, err = tabular.ReadText(path); err != nil {
		return "", path, err
	}
	if text, err = d.upgrade(name, text); err != nil {
		return "", path, fmt.Errorf("%s: %w", path, err)
	}
	return text, path, nil
}

func (d *Data) path(name string) string { return filepath.Join(d.dir, filepath.FromSlash(name)) }

func (d *Data) read(name string) (text, path string, err error) {
	text, path, err = d.Override(name)
	if errors.Is(err, fs.ErrNotExist) {
		raw, err := fs.ReadFile(Files(), name)
		return string(raw), name, err
	}
	return text, path, err
}

type cacheKey struct {
	name string
	kind reflect.Type
}

func cached[T any](d *Data, name string, build func() (T, error)) (T, error) {
	key := cacheKey{name, reflect.TypeFor[T]()}
	entry, ok := d.cache.Load(key)
	if !ok {
		entry, _ = d.cache.LoadOrStore(key, sync.OnceValues(build))
	}
	return entry.(func() (T, error))()
}

// Load decodes the TOML data file of that name, such as "liquids/pipeline.toml",
// into a T that all callers share and none may change. A key that T lacks is an
// error. If *T has a method Validate() error, it is called once.
func Load[T any](d *Data, name string) (*T, error) {
	return cached(d, name, func() (*T, error) {
		text, path, err := d.read(name)
		if err != nil {
			return nil, err
		}
		value, err := Decode[T](text)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, onUsersLine[T](d, name, text, err))
		}
		return value, nil
	})
}

// Decode is Load for the text of a data file from elsewhere.
func Decode[T any](text string) (*T, error) {
	var whole toml.Primitive
	meta, err := toml.Decode(text, &whole)
	if err != nil {
		return nil, err
	}
	var head struct{ Format int }
	if err := meta.PrimitiveDecode(whole, &head); err != nil {
		return nil, err
	}
	if head.Format > dataFormat {
		return nil, fmt.Errorf("format %d is newer than this program reads (%d): update hydronote", head.Format, dataFormat)
	}
	value := new(T)
	if err := meta.PrimitiveDecode(whole, value); err != nil {
		return nil, err
	}
	var unknown []string
	for _, key := range meta.Undecoded() {
		unknown = append(unknown, key.String())
	}
	if len(unknown) > 0 {
		return nil, fmt.Errorf("unknown key %s", strings.Join(unknown, ", "))
	}
	if v, ok := any(value).(interface{ Validate() error }); ok {
		return value, v.Validate()
	}
	return value, nil
}
