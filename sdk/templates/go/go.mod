module my-pack-steps

go 1.24

require stepwell v0.0.0

// `stepwell pack build` writes this folder.
replace stepwell => ./.stepwell/sdk/go
