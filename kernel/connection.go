package kernel

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"
)

// Connection is a Jupyter connection file: where to listen, and how to sign.
type Connection struct {
	Transport       string `json:"transport"`
	IP              string `json:"ip"`
	ShellPort       int    `json:"shell_port"`
	ControlPort     int    `json:"control_port"`
	StdinPort       int    `json:"stdin_port"`
	IOPubPort       int    `json:"iopub_port"`
	HeartbeatPort   int    `json:"hb_port"`
	Key             string `json:"key"`
	SignatureScheme string `json:"signature_scheme"`
}

// ReadConnection reads a connection file, and refuses one that asks for what the kernel cannot do.
func ReadConnection(path string) (Connection, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Connection{}, fmt.Errorf("cannot read the connection file: %w", err)
	}
	connection, err := parseConnection(data)
	if err != nil {
		return Connection{}, fmt.Errorf("connection file %s: %w", path, err)
	}
	return connection, nil
}

func parseConnection(data []byte) (Connection, error) {
	var file struct {
		Connection
		CurvePublic string `json:"curve_publickey"`
		CurveSecret string `json:"curve_secretkey"`
	}
	err := json.Unmarshal(data, &file)
	if err != nil {
		return Connection{}, fmt.Errorf("not valid: %w", err)
	}
	if file.CurvePublic != "" || file.CurveSecret != "" {
		return Connection{}, errors.New("CURVE encryption is not supported; turn transport_encryption off, or use the ipc transport")
	}
	c := file.Connection
	c.Transport = cmp.Or(c.Transport, "tcp")
	c.SignatureScheme = cmp.Or(c.SignatureScheme, "hmac-sha256")
	return c, c.check()
}

func (c Connection) check() error {
	if c.Transport != "tcp" && c.Transport != "ipc" {
		return fmt.Errorf("transport is %q, want tcp or ipc", c.Transport)
	}
	if c.IP == "" {
		return errors.New("ip is missing")
	}
	for _, port := range c.ports() {
		if port.number < 1 || port.number > 65535 {
			return fmt.Errorf("%s is %d, want 1 to 65535", port.name, port.number)
		}
	}
	_, err := newCodec(c.SignatureScheme, c.Key)
	return err
}

// channel indexes the kernel's five sockets.
type channel int

const (
	shell channel = iota
	control
	stdin
	iopub
	heartbeat
	channels
)

type port struct {
	name   string
	number int
}

func (c Connection) ports() [channels]port {
	return [channels]port{
		shell:     {"shell_port", c.ShellPort},
		control:   {"control_port", c.ControlPort},
		stdin:     {"stdin_port", c.StdinPort},
		iopub:     {"iopub_port", c.IOPubPort},
		heartbeat: {"hb_port", c.HeartbeatPort},
	}
}

// endpoint gives a port's address as package net writes it.
func (c Connection) endpoint(p port) (network, address string) {
	number := strconv.Itoa(p.number)
	switch {
	case c.Transport == "ipc":
		return "unix", c.IP + "-" + number
	case c.IP == "*":
		return "tcp", ":" + number
	default:
		return "tcp", net.JoinHostPort(c.IP, number)
	}
}
