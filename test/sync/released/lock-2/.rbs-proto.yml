# Each long option of rbs-proto is a key here.
stubs: sig/stubs.rbs # placeholders for constants that nothing declares
# infer: calls # also takes parameters' types from call sites
