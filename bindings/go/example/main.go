// Draws 6 of 49.
package main

import (
	"fmt"
	"log"

	"entropool"
)

func main() {
	pool, err := entropool.NewOS()
	if err != nil {
		log.Fatal(err)
	}
	defer pool.Close()
	winners, err := pool.Subset(49, 6)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := fmt.Println(winners); err != nil {
		log.Fatal(err)
	}
}
