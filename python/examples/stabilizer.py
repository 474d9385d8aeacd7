"""The left stabilizer of a Gabidulin code, once its words are m x n matrices over K.

It has the m dimensions of L itself, however the matrices are scrambled. That of a random space of
matrices has only the scalars, so this tells the two apart.
"""

from theta_codes import Basis, Code, Field, Matrix, Random


def expanded(code: Code) -> Matrix:
    """A basis over K of the codewords, with the entries of one matrix in each row."""
    basis, m = Basis(code.field), code.field.degree
    multiples = Matrix(code.field, [basis.elements]).T.kronecker(code.generator_matrix())
    return basis.expand(multiples).reshape(m * code.k, m * code.n)


def stabilizer_dimension(space: Matrix, m: int, n: int) -> int:
    """Of the A for which A C lies in the space, for each of its m x n matrices C."""
    dual = space.right_kernel().basis
    # A C is orthogonal to a D of the dual if A is orthogonal to D C^T, which is one equation.
    checks = dual.reshape(dual.rows * m, n)
    equations = Matrix.zeros(space.field, 0, m * m)
    for index in range(space.rows):
        more = (checks @ space[index : index + 1].reshape(m, n).T).reshape(dual.rows, m * m)
        equations = Matrix.vstack([equations, more]).row_space().basis
    return m * m - equations.rows


def experiment(field: Field, n: int, k: int) -> tuple[int, int]:
    K, m, random = field.base, field.degree, Random(1)
    space = expanded(Code(field, k=k, support=random.support(field, n)))
    # On flattened matrices, C -> S C T is the Kronecker product of the transpose of S, and T.
    scrambled = space @ random.matrix(K, m, m, m).kronecker(random.matrix(K, n, n, n))
    other = random.matrix(K, *space.shape)
    return stabilizer_dimension(scrambled, m, n), stabilizer_dimension(other, m, n)


if __name__ == "__main__":
    print("GF(2^31), Gabidulin and random:", experiment(Field("GF(2^31)"), n=29, k=12))
    print("Q(zeta7), Gabidulin and random:", experiment(Field("Q(zeta7)"), n=5, k=2))
