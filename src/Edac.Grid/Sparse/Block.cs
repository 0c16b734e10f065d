using System.Numerics;
using System.Runtime.CompilerServices;

namespace Edac.Grid.Sparse;

/// <summary>The 2×2 matrix with rows (A, B) and (C, D).</summary>
internal readonly record struct Block(double A, double B, double C, double D)
{
    public double Determinant => (A * D) - (B * C);

    public double SquaredNorm => (A * A) + (B * B) + (C * C) + (D * D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block operator *(in Block x, in Block y) => new(
        (x.A * y.A) + (x.B * y.C), (x.A * y.B) + (x.B * y.D), (x.C * y.A) + (x.D * y.C), (x.C * y.B) + (x.D * y.D));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block operator -(in Block x, in Block y) => new(x.A - y.A, x.B - y.B, x.C - y.C, x.D - y.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator *(in Block x, Pair y) =>
        new((x.A * y.First) + (x.B * y.Second), (x.C * y.First) + (x.D * y.Second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<double> First, Vector<double> Second) TransposedTimes(Vector<double> first, Vector<double> second) =>
        ((A * first) + (C * second), (B * first) + (D * second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block Inverse()
    {
        var scale = 1 / Determinant;
        return new Block(D * scale, -B * scale, -C * scale, A * scale);
    }
}

/// <summary>The column vector that a <see cref="Block"/> multiplies.</summary>
internal readonly record struct Pair(double First, double Second)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator -(Pair x, Pair y) => new(x.First - y.First, x.Second - y.Second);
}
