function s = awkward()  % s.bus = [ in a comment
%{
s.baseMVA = 1;
%}
s.baseMVA = 25, s.note = 'it''s; 100% ]';
s.names = {'a }', "b"; ...
    'c', [1 2]};
s.bus = [
    30, 1, +4.e1, 0, 2, 0, 1, 1, 0, 66   # commas
    10  3  -5  0  0  0  1  1  0 ... continued
        66;
    20  4  9  0  0  0  1  1  0  66; 40 2 .5 0 0 0 1 1 0 11];
s.gen = [10 0 0 Inf -Inf 1 100 1 Inf; 20 5 0 0 0 1 100 1 9; 40 -3 0 NaN 0 1 100 1 0
    30 7 0 0 0 1 100 0 7];
s.branch = [
    10 20 0 0.1 0 0 0 0 0 0 1
    10 30 0 0.2 0 Inf 0 0 0 0 1
    30 10 0 -0.5 0 30 0 0 0 0 1
    30 40 0 0.1 0 0 0 0 0.95 -2 1
    10 40 0 0.1 0 0 0 0 0 0 0
];
s.dcline = [];
end
