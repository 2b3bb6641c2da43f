package entropool_test

import (
	"bytes"
	"fmt"
	"log"

	"entropool"
)

func ExamplePool_Subset() {
	var key [32]byte
	for i := range key {
		key[i] = byte(i)
	}
	pool, err := entropool.NewSeeded(key, 5)
	if err != nil {
		log.Fatal(err)
	}
	defer pool.Close()
	fmt.Println(pool.Subset(49, 6))
	// Output: [1 10 17 21 36 43] <nil>
}

func ExampleNewDigits() {
	rolls := bytes.NewReader([]byte{2, 5}) // a three and a six
	pool, err := entropool.NewDigits(rolls, 6)
	if err != nil {
		log.Fatal(err)
	}
	defer pool.Close()
	fmt.Println(pool.Uniform(36))
	// Output: 17 <nil>
}

func ExampleSample() {
	pool, err := entropool.NewBytes([]byte{0x8f, 0x3a})
	if err != nil {
		log.Fatal(err)
	}
	defer pool.Close()
	fmt.Println(entropool.Sample(pool, []string{"ash", "beech", "cedar", "elm", "fir"}, 2))
	// Output: [elm fir] <nil>
}
