namespace Edac.Highs.Quadratic;

/// <summary>A positive definite matrix that is too large to write out.</summary>
internal interface ICurvature
{
    double[] Times(double[] step);

    /// <summary>Its rows and columns of these coordinates, one row after another.</summary>
    double[] Among(int[] coordinates);
}

/// <summary>The cost <c>½·d'Qd</c> of a step <c>d</c>, which is an offset plus terms of a model's columns.</summary>
internal sealed record CurvedCost(
    ICurvature Curvature, double[] Offset, IReadOnlyList<(int Coordinate, Term Term)> Terms)
{
    /// <summary>By coordinate: the cost's derivative.</summary>
    public double[] Gradient(double[] columnValues)
    {
        var step = Offset.ToArray();
        foreach (var (coordinate, term) in Terms)
        {
            step[coordinate] += term.ValueIn(columnValues);
        }

        return Curvature.Times(step);
    }
}
