using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

/// <summary>What a link sends in one hour, from each of its ends.</summary>
internal readonly record struct LinkTerms(Term Forward, Term Backward);

/// <summary>A link sends either way within its limits, and never both ways at once.</summary>
internal static class LinkRules
{
    private const double ToleranceMw = 1e-6;

    public static LinkTerms Add(ModelParts parts, int index, int hour)
    {
        var (link, owner) = (parts.Pass.Day.Links[index], parts.Pass.Coordinates.FirstLink + index);
        var (minMw, maxMw) = link.Hours[hour];
        var label = new Label(Family.LinkFlow, owner, hour);
        if (link is { LossShare: 0, Price: 0 })
        {
            return new LinkTerms(Send(parts, label, link, minMw, maxMw), 0);
        }

        var terms = new LinkTerms(
            Send(parts, label, link, Math.Max(0, minMw), Math.Max(0, maxMw)),
            Send(parts, label with { Index = 1 }, link, Math.Max(0, -maxMw), Math.Max(0, -minMw)));

        // Going both ways burns power, which pays where that has a negative price.
        if (minMw < 0 && maxMw > 0 && (link.LossShare > 0 || link.Price < 0))
        {
            var direction = label with { Family = Family.LinkDirection };
            var isForward = parts.Program.AddBinary(direction);
            parts.Program.RequireAtMost(
                direction with { Index = 1 }, new LinearSum().Add(terms.Forward).Add(isForward, -maxMw), 0);
            parts.Program.RequireAtMost(
                direction with { Index = 2 }, new LinearSum().Add(terms.Backward).Add(1 - isForward, minMw), 0);
            parts.LazyChoices.Add(new LazyChoice(owner, direction, [isForward], values =>
                Math.Min(terms.Forward.ValueIn(values), terms.Backward.ValueIn(values)) <= ToleranceMw));
        }

        return terms;
    }

    private static Term Send(ModelParts parts, Label label, Link link, double lowMw, double highMw)
    {
        var mw = lowMw < highMw ? parts.Program.AddColumn(label, lowMw, highMw) : lowMw;
        parts.Charge(mw, link.Price);
        return mw;
    }
}
