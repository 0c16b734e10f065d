using Edac.Audit.Documents;
using Edac.Audit.Explain;
using Edac.Market;

namespace Edac.Report.Data;

/// <summary>The parts of the page that take long to work out, which is done side by side.</summary>
/// <param name="Documents">By resource.</param>
/// <param name="Marginal">By hour.</param>
internal sealed record Explanations(ResourceExplanation[] Resources, Document[] Documents, MarginalOffers[] Marginal)
{
    public static Explanations Of(ClearedDay cleared, int? threads)
    {
        var surelyShown = LimitData.SurelyShown(cleared).ToLookup(row => row.Hour - 1);
        var marginal = SideBySide.Map(threads, cleared.Day.HourCount, hour =>
        {
            // The first solves the hour's power flow, and the index keeps them all for the page's limits.
            surelyShown[hour].ToList().ForEach(row => cleared.Limits.Gradient(row));
            return new MarginalOffers(cleared, hour);
        });
        var resources = SideBySide.Map(threads, cleared.Resources.Count, at => new ResourceExplanation(cleared, at));
        return new(resources, SideBySide.Map(threads, resources.Length, at => resources[at].ToDocument()), marginal);
    }
}
