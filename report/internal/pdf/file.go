package pdf

import (
	"bytes"
	"fmt"
	"strconv"
	"sync"
	"unicode/utf16"

	"github.com/klauspost/compress/zlib"
)

// file is the numbered objects of a PDF (ISO 32000-1, 7.5) as they are written.
type file struct {
	bytes.Buffer
	offsets []int // by object number, less one

	packer *zlib.Writer
	packed bytes.Buffer
}

// A compressor's tables take longer to make than a page takes to compress.
var files = sync.Pool{New: func() any {
	packer, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // the level is valid
	return &file{packer: packer}
}}

func newFile() *file {
	f := files.Get().(*file)
	f.Reset()
	f.offsets = f.offsets[:0]
	f.WriteString("%PDF-1.4\n%\xE2\xE3\xCF\xD3\n")
	return f
}

// ref is an object's number. It prints as a reference to the object.
type ref int

func (r ref) String() string { return strconv.Itoa(int(r)) + " 0 R" }

// reserve numbers an object that is written later.
func (f *file) reserve() ref {
	f.offsets = append(f.offsets, 0)
	return ref(len(f.offsets))
}

func (f *file) printf(format string, args ...any) { fmt.Fprintf(f, format, args...) }

// put writes an object that is a dictionary with those entries.
func (f *file) put(r ref, entries string, args ...any) ref {
	f.offsets[r-1] = f.Len()
	f.printf("%d 0 obj\n<<", int(r))
	f.printf(entries, args...)
	f.WriteString(">>\nendobj\n")
	return r
}

// plainStream writes a new stream object, with more entries in its dictionary.
func (f *file) plainStream(entries string, content []byte) ref {
	r := f.reserve()
	f.offsets[r-1] = f.Len()
	f.printf("%d 0 obj\n<<%s/Length %d>>\nstream\n", int(r), entries, len(content))
	f.Write(content)
	f.WriteString("\nendstream\nendobj\n")
	return r
}

// stream is plainStream, compressed.
func (f *file) stream(entries string, content []byte) ref {
	f.packed.Reset()
	f.packer.Reset(&f.packed)
	_, _ = f.packer.Write(content) // a buffer takes anything
	_ = f.packer.Close()
	return f.plainStream(entries+"/Filter/FlateDecode", f.packed.Bytes())
}

// finish writes the table of objects and the trailer.
func (f *file) finish(catalogue, info ref) {
	start := f.Len()
	f.printf("xref\n0 %d\n0000000000 65535 f \n", len(f.offsets)+1)
	for _, offset := range f.offsets {
		f.printf("%010d 00000 n \n", offset)
	}
	f.printf("trailer\n<</Size %d/Root %s/Info %s>>\nstartxref\n%d\n%%%%EOF\n", len(f.offsets)+1, catalogue, info, start)
}

// textString returns text in hexadecimal UTF-16, in which no character is special.
func textString(text string) string {
	out := []byte("<FEFF")
	for _, unit := range utf16.Encode([]rune(text)) {
		out = appendHex(out, unit)
	}
	return string(append(out, '>'))
}

func appendHex(out []byte, unit uint16) []byte {
	const digits = "0123456789ABCDEF"
	return append(out, digits[unit>>12], digits[unit>>8&15], digits[unit>>4&15], digits[unit&15])
}
