package files

import "hypercover/lang/object"

// Contents implements object.Transparent, through which a stored sweep compares values by their content.
func (p *path) Contents(*thread) object.Contents { return object.Contents{"path": p.String()} }

func (e *folderEntry) Contents(*thread) object.Contents { return object.Contents{"path": e.path} }

// Contents has nothing to tell of a stream that is only written to, such as a log, and cannot tell what one will read.
func (f *stream) Contents(*thread) object.Contents {
	if f.readable {
		return nil
	}
	return object.Contents{}
}
