module go_draws

go 1.22

require entropool v0.0.0

replace entropool => ../../bindings/go
