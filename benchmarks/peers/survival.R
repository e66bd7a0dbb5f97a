# Times one fit by R's survival package. Arguments: km or cox, a file of doubles column after column, and
# its number of rows. Prints the best time in seconds, then the figures that Halley must agree with.
library(survival)
arguments <- commandArgs(trailingOnly = TRUE)
numbers <- readBin(arguments[2], "double", file.size(arguments[2]) / 8, endian = "big")
data <- matrix(numbers, nrow = as.integer(arguments[3]))
y <- Surv(data[, 1], data[, 2])
x <- data[, -(1:2)]
best <- Inf
for (round in 1:5) {
  seconds <- system.time(fit <- if (arguments[1] == "km") survfit(y ~ 1, conf.type = "log-log") else coxph(y ~ x))
  best <- min(best, seconds[["elapsed"]])
}
answer <- if (arguments[1] == "km") unlist(summary(fit, times = 10)[c("surv", "std.err")]) else c(coef(fit), sqrt(diag(vcov(fit))))
cat(sprintf("%.17g", c(best, answer)), "\n")
