package pdf

import (
	"bytes"
	"compress/zlib"
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// namespace marks our property among a file's metadata. It never changes: the
// payload states its own format.
const namespace = "urn:hydronote:solution"

var escapeText = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// packet wraps the payload as XMP, which viewers keep when they save a file and do not show.
func packet(payload []byte) []byte {
	return []byte("<?xpacket begin=\"\ufeff\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n" +
		`<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">` +
		`<rdf:Description rdf:about="" xmlns:hydronote="` + namespace + `"><hydronote:solution>` + escapeText.Replace(string(payload)) +
		"</hydronote:solution></rdf:Description></rdf:RDF></x:xmpmeta>\n<?xpacket end=\"r\"?>")
}

// ReadPayload returns the payload that Write put into a file, even if a viewer has saved it again.
func ReadPayload(file []byte) ([]byte, error) {
	if !bytes.Contains(file[:min(len(file), 1024)], []byte("%PDF-")) {
		return nil, errors.New("this is not a PDF")
	}
	if payload := findPayload(file); payload != nil {
		return payload, nil
	}
	const mostPackets, largestPacket = 8, 4 << 20
	rest := file
	for range mostPackets {
		_, after, found := bytes.Cut(rest, []byte("/XML"))
		_, stream, _ := bytes.Cut(after, []byte("stream"))
		if rest = after; !found {
			break
		}
		if reader, err := zlib.NewReader(bytes.NewReader(bytes.TrimLeft(stream, "\r\n"))); err == nil {
			unpacked, _ := io.ReadAll(io.LimitReader(reader, largestPacket)) // what was read may be enough
			if payload := findPayload(unpacked); payload != nil {
				return payload, nil
			}
		}
	}
	switch {
	case bytes.Contains(file, []byte("/Encrypt")):
		return nil, errors.New("the PDF is encrypted, so the solution inside cannot be read")
	case !bytes.Contains(file[max(0, len(file)-1024):], []byte("%%EOF")):
		return nil, errors.New("the PDF is cut short")
	}
	return nil, errors.New("the PDF carries no solution: it is not a note made by hydronote, or it was printed or converted to a new PDF")
}

// findPayload reads the last packet that has our property, as an element or an attribute.
func findPayload(text []byte) []byte {
	at := bytes.LastIndex(text, []byte(namespace))
	if at < 0 {
		return nil
	}
	decoder := xml.NewDecoder(bytes.NewReader(text[max(0, bytes.LastIndex(text[:at], []byte("<rdf:RDF"))):]))
	ours := xml.Name{Space: namespace, Local: "solution"}
	// The property is near the top of the tree, so a long search is a lost one.
	for range 10_000 {
		token, err := decoder.Token()
		if err != nil {
			return nil
		}
		tag, _ := token.(xml.StartElement)
		for _, a := range tag.Attr {
			if a.Name == ours {
				return []byte(a.Value)
			}
		}
		var payload string
		if tag.Name == ours && decoder.DecodeElement(&payload, &tag) == nil {
			return []byte(payload)
		}
	}
	return nil
}
