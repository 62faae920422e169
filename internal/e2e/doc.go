// Package e2e holds only tests: they use the command, the kernel and the browser
// as a user would. The first run sets up what they need, and -short skips them.
package e2e
