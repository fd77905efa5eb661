# Plots the output of ldpc: gnuplot -c ldpc.gp rates.tsv > coded-error-rates.svg
set terminal svg size 640, 420 font "sans,13" background "white"
set logscale y
set format y "10^{%T}"
set grid
set key top right
set yrange [1e-6:1]
set xlabel "SNR (dB)"
set ylabel "bit error rate after decoding"
plot ARG1 index 1 title "Gray 256-QAM" with linespoints pt 5 lc "#d55e00", \
     ARG1 index 0 title "ballpack, 256 points in 2-D" with linespoints pt 7 lc "#0072b2"
