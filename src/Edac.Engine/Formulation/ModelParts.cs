using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>A term of one resource's schedule in one hour.</summary>
internal readonly record struct Contribution(int Resource, Use Use, Term Mw);

/// <summary>
/// A rule that only binaries make exact, but that a linear program mostly keeps without them: a ramp across ranges, or
/// going one way at a time. Two rules may share binaries.
/// </summary>
/// <param name="Key">The same in every model that has the rule.</param>
/// <param name="IsMetBy">Whether column values keep the rule, whatever they give the binaries.</param>
internal sealed record LazyChoice(int Resource, long Key, Term[] Binaries, Func<double[], bool> IsMetBy);

/// <summary>
/// What the resources' blocks write into: the program itself, and what the coupling rows and the results read of it.
/// </summary>
internal sealed class ModelParts(PassDefinition pass)
{
    public PassDefinition Pass { get; } = pass;

    public LinearModel Program { get; } = new();

    /// <summary>By hour.</summary>
    public List<Contribution>[] Contributions { get; } = [.. pass.DemandMw.Select(_ => new List<Contribution>())];

    /// <summary>The offered costs that are positive, which the gap is a share of.</summary>
    public LinearSum PositiveCosts { get; } = new();

    /// <summary>What each pseudo-unit takes from each lamination above its minimum loading point.</summary>
    public List<(int Unit, int Hour, int Lamination, Term Mw)> Laminations { get; } = [];

    public List<CommitmentEntry> CommitmentEntries { get; } = [];

    public List<LazyChoice> LazyChoices { get; } = [];

    public void Contribute(int resource, int hour, Use use, Term mw)
    {
        if (!mw.IsZero)
        {
            Contributions[hour].Add(new Contribution(resource, use, mw));
        }
    }

    public void Charge(Term quantity, double price) => Charge(quantity, price, Math.Max(0, price));

    public void Charge(Term quantity, double price, double positivePrice)
    {
        Program.AddCost(quantity, price);
        PositiveCosts.Add(quantity, positivePrice);
    }

    /// <summary>4.9.1.3: a column for an offer's step, paid at the step's price.</summary>
    public Term AddStep(Label label, double lowMw, double highMw, double price)
    {
        var mw = Program.AddColumn(label, lowMw, highMw);
        Charge(mw, price);
        return mw;
    }
}
