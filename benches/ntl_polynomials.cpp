// The seconds that NTL takes for a product or an inverse modulo X^89 + X^38 + 1 over GF(2^m).
//
// usage: PROGRAM product|inverse SECONDS EXPONENT..., where the exponents are those of the field's modulus

#include <NTL/GF2EX.h>

#include <cstdio>
#include <string>

int main(int count, char **arguments) {
    NTL::GF2X modulus;
    for (int index = 3; index < count; index++)
        NTL::SetCoeff(modulus, std::stol(arguments[index]));
    NTL::GF2E::init(modulus);
    NTL::GF2EX trinomial, result, f = NTL::random_GF2EX(89), g = NTL::random_GF2EX(89);
    for (long power : {0, 38, 89})
        NTL::SetCoeff(trinomial, power);
    const NTL::GF2EXModulus prepared(trinomial);
    const bool inverts = std::string(arguments[1]) == "inverse";
    long calls = 0;
    const double start = NTL::GetWallTime();
    for (; NTL::GetWallTime() - start < std::stod(arguments[2]); calls++)
        inverts ? NTL::InvMod(result, f, trinomial) : NTL::MulMod(result, f, g, prepared);
    std::printf("%g\n", (NTL::GetWallTime() - start) / calls);
}
