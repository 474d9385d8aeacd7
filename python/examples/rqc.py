"""The cryptosystem RQC at the parameters of rqc128 in SUPERCOP.

This is for experiments, not for secrets: the random source is predictable, and every step takes a
time that depends on its data.
"""

from theta_codes import Code, Field, Matrix, Poly, Random, Span, Vector

M, N, K, W, W_R, W_E = 127, 113, 3, 7, 7, 13
L = Field.finite(2, M)
P = Poly.irreducible(L.base, N)


def small(random: Random, support: Span) -> Poly:
    """A polynomial whose coefficients span the support."""
    return Poly(L, random.vector(support, N, spanning=True))


def keys(random: Random) -> tuple[tuple[Code, Poly, Poly], Poly]:
    """The public key (code, h, s), and the secret y. The support of x and y holds 1."""
    code, h = Code(L, k=K, support=random.support(L, N)), Poly(L, random.vector(L, N))
    support = L.span([1]) + random.span(L, W - 1)
    x, y = small(random, support), small(random, support)
    return (code, h, (x + h * y) % P), y


def encrypt(public: tuple[Code, Poly, Poly], message: Vector, random: Random) -> bytes:
    code, h, s = public
    support = random.span(L, W_R)
    r1, r2 = small(random, support), small(random, support)
    e = small(random, support + random.span(L, W_E - W_R))
    u = ((r1 + h * r2) % P).vector(N)
    v = code.encode(message) + ((s * r2 + e) % P).vector(N)
    return Vector.concatenate([u, v]).to_bytes()


def decrypt(code: Code, y: Poly, ciphertext: bytes) -> Vector:
    words = Matrix.from_bytes(L, 2, N, ciphertext).flatten()
    u, v = words[:N], words[N:]
    # What is left beside the codeword is x r2 - y r1 + e, of rank at most W * W_R + W_E - W_R.
    return L.vector(code.decode(v - (Poly(L, u) * y % P).vector(N)).message)


if __name__ == "__main__":
    random = Random(1)
    public, secret = keys(random)
    message = random.vector(L, K)
    ciphertext = encrypt(public, message, random)
    print(f"{len(ciphertext)} bytes decrypt:", decrypt(public[0], secret, ciphertext) == message)
