// Prints a hash of each file's tokens, and of the comments that the compiler or cgo reads.
package main

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"os"
	"strings"
)

func main() {
	for _, path := range os.Args[2:] { // after "--"
		source, _ := os.ReadFile(path)
		files, hash := token.NewFileSet(), sha256.New()
		tree, err := parser.ParseFile(files, path, source, parser.ParseComments)
		if err != nil {
			fmt.Println("refused")
			continue
		}
		var tokens scanner.Scanner
		tokens.Init(files.AddFile(path, -1, len(source)), source, nil, scanner.ScanComments)
		for _, kind, text := tokens.Scan(); kind != token.EOF; _, kind, text = tokens.Scan() {
			if kind != token.COMMENT || strings.HasPrefix(text, "//go:") {
				fmt.Fprintln(hash, kind, text)
			}
		}
		ast.Inspect(tree, func(node ast.Node) bool {
			if group, ok := node.(*ast.GenDecl); ok {
				for _, spec := range group.Specs {
					if each, ok := spec.(*ast.ImportSpec); ok && each.Path.Value == `"C"` {
						fmt.Fprintln(hash, group.Doc.Text(), each.Doc.Text())
					}
				}
			}
			return true
		})
		fmt.Printf("%x\n", hash.Sum(nil))
	}
}
