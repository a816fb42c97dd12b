# Preloaded into a measured Ruby process: ends its standard error with its peak memory.
at_exit { $stderr.puts "peak #{File.read("/proc/self/status")[/VmHWM:\s*(\d+)/, 1]} kB" }
