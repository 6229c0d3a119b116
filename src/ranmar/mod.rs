//! RANMAR: the lagged Fibonacci generator of Marsaglia, Zaman and Tsang.
