// Package lab runs JupyterLab on a folder of notebooks.
package lab

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/splm/splm/internal/atomicfile"
	"github.com/splm/splm/internal/proc"
	"github.com/splm/splm/internal/progress"
	"github.com/splm/splm/internal/workbench"
)

const firstNotebook = "01-quick-start.ipynb"

// Options say what to serve, and where.
type Options struct {
	Folder    string // empty for the course's notebooks
	IP        string
	Port      int // if it is taken, the next free one serves
	NoBrowser bool
}

// Check returns an error if the options cannot work.
func (o Options) Check() error {
	if info, err := os.Stat(cmp.Or(o.Folder, ".")); err != nil || !info.IsDir() {
		return fmt.Errorf("%s is not a folder", o.Folder)
	}
	if net.ParseIP(o.IP) == nil {
		return fmt.Errorf("--ip is %q, but must be an address such as 127.0.0.1", o.IP)
	}
	if o.Port < 1 || o.Port > 65535 {
		return fmt.Errorf("--port is %d, but must be from 1 to 65535", o.Port)
	}
	return nil
}

// Serve runs JupyterLab until ctx ends or the user shuts it down. It writes its
// address to stdout and its progress to stderr.
func Serve(ctx context.Context, b *workbench.Bench, o Options, stdout, stderr io.Writer) error {
	folder, err := filepath.Abs(cmp.Or(o.Folder, filepath.Join(b.Source, "notebooks")))
	if err != nil {
		return err
	}
	page := "/lab"
	if _, err := os.Stat(filepath.Join(folder, firstNotebook)); err == nil {
		page += "/tree/" + firstNotebook
	}
	if err := declineNews(b); err != nil {
		return err
	}
	log, err := os.OpenFile(filepath.Join(b.DataDir(), "lab.log"), os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	defer log.Close()

	// The token goes by the environment, which other users cannot read.
	token := cmp.Or(os.Getenv("JUPYTER_TOKEN"), rand.Text())
	server := b.Python(ctx, o.arguments(folder, page)...)
	server.Dir, server.Env = b.Home, append(server.Env, "JUPYTER_TOKEN="+token)
	wait, err := proc.Start(server, log)
	if err != nil {
		return err
	}
	ended := make(chan error, 1)
	go func() { ended <- wait() }()

	var address string
	err = progress.Step(stderr, "Starting JupyterLab", func(io.Writer) (err error) {
		address, err = o.awaitAddress(filepath.Join(b.RuntimeDir(), fmt.Sprintf("jpserver-%d.json", server.Process.Pid)), token, ended)
		return err
	})
	if err != nil {
		return err
	}
	fmt.Fprintf(stdout, "\nJupyterLab is at\n\n  http://%s%s?token=%s\n\n", address, page, url.QueryEscape(token))
	fmt.Fprintf(stderr, "Press Ctrl-C to stop it. Its log is %s\n", log.Name())
	if err := <-ended; ctx.Err() == nil {
		return err
	}
	return nil
}

func (o Options) arguments(folder, page string) []string {
	return []string{
		"-m", "jupyterlab",
		"--ServerApp.root_dir=" + folder,
		"--ServerApp.ip=" + o.IP,
		"--ServerApp.port=" + strconv.Itoa(o.Port),
		"--ServerApp.allow_root=True",
		"--LabApp.open_browser=" + strconv.FormatBool(!o.NoBrowser),
		"--LabApp.default_url=" + page,
		"--MappingKernelManager.default_kernel_name=" + workbench.KernelName,
		// A live plot sends more than Jupyter's default limit allows a cell.
		"--ZMQChannelsWebsocketConnection.iopub_data_rate_limit=0",
		"--LanguageServerManager.autodetect=False", // It would run npm; the kernel has gopls.
		// Nothing here should reach for the network.
		"--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
		"--LabApp.extension_manager=readonly",
	}
}

// declineNews answers the question that JupyterLab would put over the first notebook.
func declineNews(b *workbench.Bench) error {
	path := filepath.Join(b.SettingsDir(), "@jupyterlab", "apputils-extension", "notification.jupyterlab-settings")
	if _, err := os.Stat(path); err == nil {
		return nil
	}
	return atomicfile.Write(path, []byte(`{"fetchNews": "false", "checkForUpdates": false}`))
}

// awaitAddress waits until the server has said which port it took, and listens there.
func (o Options) awaitAddress(infoFile, token string, ended <-chan error) (string, error) {
	host := o.IP
	if net.ParseIP(host).IsUnspecified() {
		host = "127.0.0.1"
	}
	for {
		select {
		case err := <-ended:
			return "", errors.Join(errors.New("JupyterLab ended before it was ready"), err)
		case <-time.After(100 * time.Millisecond):
		}
		var info struct {
			Port  int
			Token string
		}
		// The file may be absent, half written, or left by an earlier process of the same number.
		if data, err := os.ReadFile(infoFile); err != nil || json.Unmarshal(data, &info) != nil || info.Token != token {
			continue
		}
		address := net.JoinHostPort(host, strconv.Itoa(info.Port))
		if conn, err := net.DialTimeout("tcp", address, time.Second); err == nil {
			return address, conn.Close()
		}
	}
}
