using Edac.Engine.Limits;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>
/// A level, split where it has to be among the ramp ranges (4.10.2.8 to 4.10.2.10). A binary for each range but the
/// last says that it is full, without which the next may not be entered.
/// </summary>
internal sealed class RampPosition(
    LinearModel program,
    Label label,
    LinearSum level,
    (double FloorMw, double HighMw) span,
    Term on)
{
    /// <summary>Added to the ranges' numbers in the labels of a level that includes reserve.</summary>
    public const int WithReserveIndex = 1000;

    private readonly List<Term> _binaries = [];
    private Term[]? _rangeMw;

    public Travel Along(RampProfile profile)
    {
        var pieces = profile.Pieces(span.FloorMw, level.IsConstant ? level.Constant : span.HighMw);
        var fastest = pieces.Select(piece => piece.MwPerUnit).Where(double.IsFinite).DefaultIfEmpty(0).Max();
        var crossesRanges = !level.IsConstant && pieces.Exists(piece => piece.MwPerUnit != pieces[0].MwPerUnit);
        var length = new LinearSum();
        if (crossesRanges)
        {
            _rangeMw ??= Split([.. pieces.Select(piece => piece.WidthMw)]);
            pieces.Zip(_rangeMw).ToList().ForEach(pair => length.Add(pair.Second, 1 / pair.First.MwPerUnit));
        }
        else if (level.IsConstant)
        {
            length.Add(profile.Travel(span.FloorMw, level.Constant));
        }
        else if (pieces.Count > 0)
        {
            length.Add(level, 1 / pieces[0].MwPerUnit);
        }

        return new Travel(
            length,
            fastest,
            crossesRanges ? [.. _binaries] : [],
            values => profile.Travel(span.FloorMw, level.ValueIn(values)));
    }

    private Term[] Split(double[] widthsMw)
    {
        var rangeMw = new Term[widthsMw.Length];
        var total = new LinearSum().Add(level, -1);
        var mayEnter = on;
        for (var range = 0; range < widthsMw.Length; range++)
        {
            var own = label with { Index = label.Index + range + 1 };
            var mw = rangeMw[range] = program.AddColumn(own with { Family = Family.RangeMw }, 0, widthsMw[range]);
            total.Add(mw);
            program.RequireAtMost(
                own with { Family = Family.RangeEntered }, new LinearSum().Add(mw).Add(mayEnter, -widthsMw[range]), 0);
            if (range + 1 < widthsMw.Length)
            {
                mayEnter = program.AddBinary(own with { Family = Family.RangeFull });
                _binaries.Add(mayEnter);
                program.RequireAtLeast(
                    own with { Family = Family.RangeFilled },
                    new LinearSum().Add(mw).Add(mayEnter, -widthsMw[range]),
                    0);
            }
        }

        program.AddRow(label, total, 0, 0);
        return rangeMw;
    }
}
