"""Texts that several tests read."""

MATLAB = "M = [6 -1; 2 4];\nq = [-5; 3];\n"
MATLAB_FLIPPED = "M = [6 -1; 2 4];\nq = [5; -3];\n"
NUMPY = "import numpy as np\nM = np.array([[6., -1], [2, 4]])\nq = np.array([-5., 3])\n"
NUMPY_FLIPPED = NUMPY.replace("-5., 3", "5., -3")
JULIA_FLIPPED = "using LCPsolve\nM = [6 -1; 2 4]\nq = [5, -3]\n"
C_FLIPPED = "double M[2][2] = {{6, -1}, {2, 4}};\ndouble q[2] = {5, -3};\n"
CALLS = [
    "% solve w = M*z - q >= 0\n" + MATLAB_FLIPPED + "z = lemke(M, -q);",
    MATLAB_FLIPPED + "[z, ~] = lemke(M, -q);",
    MATLAB_FLIPPED + "try\n  z = LCPSolve(M, -q, 1e-8, 100);\nend",
    MATLAB_FLIPPED + "z = mysolver(M, -q);",
    MATLAB + "z = linear_solver(M, -q);",
    MATLAB + "z = LCP(M, q, zeros(2, 1), 1e20*ones(2, 1));",
    NUMPY_FLIPPED + "s = LemkeSolver(tol, max_iter)\nz = s.solve(M, -q)",
    NUMPY + "z = lemke(*arguments, **options)",
    MATLAB_FLIPPED + "disp(lemke(M, -q))",
    MATLAB_FLIPPED + "z = lcp(M, -q, @report, 'tol', 1e-8);",
    MATLAB_FLIPPED + "z = lemke(-q, M);",
    MATLAB_FLIPPED + "z = lcp(2, M, -q);",
    "function demo()\n" + MATLAB_FLIPPED + "z = lemke(M, -q);\nend",
    "M = diag([1 2]); q = [0.5; 1.5]; x0 = [1; 2; 3];\nA = [6 -1; 2 4]; b = [-5; 3];\nlambda = lemke(A, b);",
    "M = [6 2; -1 4]; q = [-5; 3]; z = pathlcp(M', q);",
    MATLAB + "z = lemke(M, q);\nM = -M;\nq = sort(q);",
    MATLAB + "z = lemke(M, q);\nz2 = pathlcp(sparse(M), 1*q);",
    MATLAB + "z = lemke(M, q, ones(2, 1));",
    MATLAB + "l = zeros(2, 1); u = Inf*ones(2, 1);\nz = LCP(M, q, l, u);",
    MATLAB + "z = pathlcp(M, q, [0; 0], inf(2, 1), [1; 1]);",
    MATLAB + "z = LCP(M, q, [], [], [1; 1], true);",
    MATLAB + "check_lcp(-M, q, z); [A, b] = lcp_instance(3, 4); plot_lcp(M', q)",
    MATLAB + "p.M = M; p.q = q;\nz = solve_lcp(p, opts);",
    "Solve LCP(M, q) for\n" + MATLAB,
    "z, w = lemke([[6, -1], [2, 4]], [-5, 3])",
    "z = lemke([6 -1; 2 4], [-5; 3])",
    "lemke(matrix(c(6, 2, -1, 4), 2), c(-5, 3))",
    "M <- matrix(c(6, 2, -1, 4), 2)\nq <- c(5, -3)\nres <- pkg::lemke(M, -q, maxit = 100)",
    NUMPY_FLIPPED + "sol = lcp.lemkelcp(M, -q, maxIter=100)",
    NUMPY_FLIPPED + "sol = lcp.solve(q=-q, M=M)",
    NUMPY_FLIPPED + "%time sol = lemke(M, -q)",
    NUMPY_FLIPPED + "from pivots import lemke as go\nz = go(M, -q)",
    NUMPY_FLIPPED + "print lemke(M, -q)",
    NUMPY_FLIPPED + "assert lemke(M, -q).success",
    NUMPY_FLIPPED + "with timer():\n    z = lemke(M, -q)",
    NUMPY_FLIPPED + "def test_it():\n    z = lemke(M, -q)",
    NUMPY_FLIPPED + "def run(A, b):\n    return lemke(A, -b)\nz = run(M, q)",
    NUMPY_FLIPPED + "def solve(M, q):\n    return pivot(M, q)\nz = solve(M, -q)",
    NUMPY_FLIPPED + "def main():\n    print(lemke(M, -q))\nif __name__ == '__main__':\n    main()",
    NUMPY + "z = lemke(M, q)\nM *= 2",
    NUMPY + "def run(A, b):\n    return lemke(A, b)",
    NUMPY + "z = np.linalg.solve(M, -q)",
    NUMPY + "problem = sn.LCP(M, q)\nz = np.zeros(2)\ninfo = sn.lcp_lemke(problem, z, z, options)",
    NUMPY + "for tol in [1e-3, 1e-6]:\n    z = solve_lcp(M, q, tol=tol, bounds=None)",
    JULIA_FLIPPED + "z, w = lemke(M, -q; tol=1e-8)",
    JULIA_FLIPPED + "@time z = solve!(LCP(M, -q))\nz = solve!(LCP(M, -q))",
    '@testset "small" begin\n    M = [6 -1; 2 4]\n    q = [-5, 3]\n    @test M*z + q ≈ w atol=1e-8\nend',
    '@testset "all" begin\n  M = [6 -1; 2 4]\n  @testset "one" begin\n    q = [5, -3]\n    @test lemke(M, -q) ≈ [1, 0]\n  end\nend',
    JULIA_FLIPPED + '@testset "other" begin\n  M = [1 0; 0 1]\nend\nz = lemke(M, -q)',
    C_FLIPPED + "solve_lcp(2, M, -q, z);\nM[0][0] = 0;",
    "void lemke(double M[2][2], double q[2]);\n" + C_FLIPPED + "auto z = lemke(M, -q);",
    "Eigen::Matrix2d M; M << 1, 0, 0, 2;\nEigen::Matrix2d A; A << 6, -1, 2, 4;\nEigen::Vector2d q(1, 1), v;\nEigen::Vector2d b(-5, 3);\nsolver.solveLCP(A, b);",
    "let m = vec![vec![1.0, 0.0], vec![0.0, 2.0]];\nlet a = vec![vec![6.0, -1.0], vec![2.0, 4.0]];\nlet q = vec![-5.0, 3.0];\nlet z = lemke(&a, &q);",
    "(setq a '((6 -1) (2 4)))\n(setq b '(-5 3))\n(setq q '(1 1))\n(lemke-solve a b)",
    r"Solve LCP$(-q, M)$ for $M = \begin{pmatrix} 6 & -1 \\ 2 & 4 \end{pmatrix}$, $q = (5, -3)$.",
]
MPS = """NAME SMALL
OBJSENSE
 MAX
ROWS
 N GAIN
 L st
 E BAL.1
COLUMNS
 X-1 GAIN 1 st 2
 X-1 BAL.1 1
 free GAIN 3 st 1
 Z BAL.1 -1
RHS
 RHS st 4 GAIN -10
RANGES
 RNG st 3
BOUNDS
 UP BND free 3
 FR BND Z
ENDATA
"""
