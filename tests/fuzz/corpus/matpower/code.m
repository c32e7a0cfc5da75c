function mpc = plain
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [1 3 0 0 0 0 1 1 0 230; 2 1 50 0 0 0 1 1 0 230; 3 2 20 0 0 0 1 1 0 132];
mpc.gen = [1 60 0 0 0 1 100 1 90; 3 10 0 0 0 1 100 1 30];
mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1; 2 3 0 0.2 0 40 0 0 0 0 1; 3 1 0 0.3 0 0 0 0 0 0 1];
mpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;
