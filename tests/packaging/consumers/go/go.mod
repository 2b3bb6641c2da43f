module consumer

go 1.22

require entropool v0.0.0
