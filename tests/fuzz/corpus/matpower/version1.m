function [baseMVA, bus, gen, branch, areas] = version1
baseMVA = 100;
bus = [1 3 0 0 0 0 1 1 0 0; 2 1 50 0 0 0 1 1 0 0];
gen = [1 50 0 0 0 1 100 1 90];
branch = [1 2 0 0.1 0 0 0 0 0 0 1];
areas = [1 1];
return;
