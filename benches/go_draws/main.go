// Times a job from a reader of a file's bytes in memory to the numbers of its picks, and on to the
// rows that the command would print. It prints both times, and the rows' length.
// Usage: go_draws FILE JOB OPTIONS
package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"strings"
	"time"

	"entropool"
	"entropool/draws"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	data := must(os.ReadFile(os.Args[1]))
	jobs := map[string]func(*entropool.Pool, *draws.List, draws.Options) (*draws.Outcome, error){
		"sample": draws.Sample, "shuffle": draws.Shuffle, "assign": draws.Assign,
	}
	var rules draws.Options
	for _, option := range strings.Split(os.Args[3], "--")[1:] {
		name, value, _ := strings.Cut(strings.TrimSpace(option), " ")
		rules.ByName = append(rules.ByName, draws.Setting{Name: name, Value: value})
	}

	start := time.Now()
	list := must(draws.Read(os.Args[1], bytes.NewReader(data)))
	outcome := must(jobs[os.Args[2]](must(entropool.NewHashed("7", 0)), list, rules))
	toPicks := time.Since(start)
	rows := must(outcome.Write(draws.Rows, draws.Text))
	fmt.Println(toPicks.Seconds(), time.Since(start).Seconds(), len(rows.Bytes))
}
