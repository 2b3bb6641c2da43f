package main

import (
	"fmt"

	"entropool"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	var key [32]byte
	for i := range key {
		key[i] = byte(i)
	}
	pool := must(entropool.NewSeeded(key, 11))
	defer pool.Close()
	s := must(pool.Subset(30000, 20000))
	fmt.Println(must(pool.Stats()).DigitsRead, s[0], s[1], s[2], s[3], s[4], s[5])
}
