function mpc = synthetic5
% A made-up grid in MATPOWER's case format: a 230 kV ring of three buses, which feeds two at 132 kV.
mpc.version = '2';
mpc.baseMVA = 100;

%  bus type  Pd  Qd  Gs  Bs area Vm  Va  baseKV zone Vmax Vmin
mpc.bus = [
    1   3     0   0   0   0   1   1   0   230    1   1.1  0.9;
    2   2    40   0   0   0   1   1   0   230    1   1.1  0.9;
    3   1    90   0   0   0   1   1   0   230    1   1.1  0.9;
    4   1    20   0   0   0   1   1   0   132    1   1.1  0.9;
    5   1    30   0   0   0   1   1   0   132    1   1.1  0.9;
];

%  bus  Pg  Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
    1  120   0  90  -90   1  100    1    200   0;
    2   60   0  40  -40   1  100    1     80   0;
];

% from to  r   x     b rateA rateB rateC ratio angle status angmin angmax
mpc.branch = [
    1   2  0  0.05   0  130    0     0     0     0     1    -360   360;
    1   3  0  0.05   0  130    0     0     0     0     1    -360   360;
    2   3  0  0.10   0  100    0     0     0     0     1    -360   360;
    3   4  0  0.08   0   80    0     0     1     0     1    -360   360;
    4   5  0  0.06   0   50    0     0     0     0     1    -360   360;
];
