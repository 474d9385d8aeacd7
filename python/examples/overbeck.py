"""The GPT cryptosystem, and Overbeck's attack on it from the public matrix alone."""

from theta_codes import Basis, Code, Element, Field, Matrix, Random


def public_key(field: Field, n: int, k: int, extra: int, random: Random) -> Matrix:
    """A Gabidulin code G, hidden by `extra` random columns and a mixing P over the base field."""
    G = Matrix.moore(field, random.support(field, n), k)
    S = random.matrix(field, k, k, rank=k)
    X = random.matrix(field, k, extra)
    P = random.matrix(field.base, n + extra, n + extra, rank=n + extra)
    return S @ Matrix.hstack([X, G]) @ P


def attack(public: Matrix, n: int, ciphertext: list[Element]) -> list[Element] | None:
    # Each image under theta adds one dimension to G and k to X, until a single check h is left.
    images = Matrix.vstack([public.theta(i) for i in range(n - public.rows)])
    h = images.right_kernel().basis
    # P takes h to a word that is zero on X. So it does the same to the coordinates of h over K.
    T = Basis(public.field).expand(h).row_space().basis.transpose()
    code = Code.from_generator_matrix(public @ T)
    return (public @ T).solve_left(code.decode(ciphertext @ T).codeword)


def experiment(field: Field, k: int, extra: int, seed: int = 1) -> bool:
    n, random = field.degree, Random(seed)
    public = public_key(field, n, k, extra, random)
    message = random.matrix(field, 1, k)[0]
    ciphertext = random.add_error(message @ public, (n - k) // 2)
    return attack(public, n, ciphertext) == message


if __name__ == "__main__":
    print("GF(2^64) is broken:", experiment(Field("GF(2^64)"), k=32, extra=16))
    print("Q(zeta13) is broken:", experiment(Field("Q(zeta13)"), k=6, extra=3))
