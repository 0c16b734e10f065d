using Edac.Market;

namespace Edac.Formats;

/// <summary>Each resource's curves by hour, as given, and the rules that a curve must keep.</summary>
internal sealed class OfferBook
{
    private const int ProductCount = OfferTable.Charge + 1;

    private readonly DayTables _input;
    private readonly Offers[] _none;
    private readonly OfferCurve[] _noBids;

    // By resource. A curve's slot is its hour from 1, or 0 for all day, times the products, plus its product.
    private readonly List<Row>?[]?[] _steps;
    private readonly Offers[]?[] _offers;
    private readonly OfferCurve[]?[] _chargeBids;

    public OfferBook(DayTables input)
    {
        _input = input;
        _none = new Offers[input.HourCount];
        Array.Fill(_none, Offers.None);
        _noBids = Array.ConvertAll(_none, _ => OfferCurve.None);
        _steps = new List<Row>?[input.Ids[IdKind.Resource].Count][];
        foreach (var row in input[OfferTable.Spec].Rows)
        {
            var curves = _steps[row.Whole(OfferTable.Resource)] ??= new List<Row>?[Slot(input.HourCount + 1, 0)];
            (curves[Slot(row.GivenWhole(Column.Hour) ?? 0, row.Whole(OfferTable.Product))] ??= []).Add(row);
        }

        _offers = new Offers[_steps.Length][];
        _chargeBids = new OfferCurve[_steps.Length][];
        for (var resource = 0; resource < _steps.Length; resource++)
        {
            if (_steps[resource] is { } curves)
            {
                var rules = new OfferRules(input, input.Ids[IdKind.Resource][resource]);
                _offers[resource] = Build(curves, rules);
                _chargeBids[resource] = BuildChargeBids(curves, rules);
            }
        }
    }

    /// <returns>By hour.</returns>
    public Offers[] Of(string id) => _offers[_input.Ids[IdKind.Resource].IndexOf(id)] ?? _none;

    /// <returns>By hour.</returns>
    public OfferCurve[] ChargeBids(string id) => _chargeBids[_input.Ids[IdKind.Resource].IndexOf(id)] ?? _noBids;

    /// <summary>
    /// Whether none of the resource's rows was refused, so that rules may rest on where its curves end.
    /// </summary>
    public bool IsWholeFor(string id) => _input[OfferTable.Spec].IsWholeFor(id);

    /// <summary>The last step of the energy curve in an hour that has one.</summary>
    public Row TopStep(string id, int hour)
    {
        var curves = _steps[_input.Ids[IdKind.Resource].IndexOf(id)]!;
        return (curves[Slot(hour + 1, (int)Product.Energy)] ?? curves[Slot(0, (int)Product.Energy)])![^1];
    }

    private static int Slot(int hourEnding, int product) => (hourEnding * ProductCount) + product;

    private static OfferCurve ToCurve(List<Row> steps, OfferRules rules)
    {
        steps.Sort((a, b) => a.Number(OfferTable.UpToMw).CompareTo(b.Number(OfferTable.UpToMw)));
        steps = steps[0].Number(OfferTable.UpToMw) == 0 ? steps[1..] : steps;
        rules.Check(steps);
        var laminations = new Lamination[steps.Count];
        for (var i = 0; i < laminations.Length; i++)
        {
            laminations[i] = new(
                i == 0 ? 0 : laminations[i - 1].UpToMw,
                steps[i].Number(OfferTable.UpToMw),
                steps[i].Number(OfferTable.Price),
                steps[i].Number(OfferTable.SteamShare));
        }

        return laminations.Length == 0 ? OfferCurve.None : new(laminations);
    }

    private OfferCurve[] BuildChargeBids(List<Row>?[] steps, OfferRules rules)
    {
        OfferCurve? Given(int hourEnding) =>
            steps[Slot(hourEnding, OfferTable.Charge)] is { } rows ? ToCurve(rows, rules) : null;
        var allDay = Given(0) ?? OfferCurve.None;
        return [.. Enumerable.Range(1, _input.HourCount).Select(hourEnding => Given(hourEnding) ?? allDay)];
    }

    private Offers[] Build(List<Row>?[] steps, OfferRules rules)
    {
        var allDay = Overlay(Offers.None, Offers.None, 0);
        var offers = new Offers[_input.HourCount];
        for (var hour = 0; hour < offers.Length; hour++)
        {
            offers[hour] = Overlay(allDay, hour == 0 ? allDay : offers[hour - 1], hour + 1);
        }

        return offers;

        Offers Overlay(Offers under, Offers before, int hourEnding)
        {
            var own = new Offers(
                Curve(Product.Energy), Curve(Product.Reserve10S), Curve(Product.Reserve10N), Curve(Product.Reserve30R));
            return own == before ? before : own == under ? under : own;

            OfferCurve Curve(Product product)
            {
                if (steps[Slot(hourEnding, (int)product)] is not { } rows)
                {
                    return under[product];
                }

                var curve = ToCurve(rows, rules);
                return curve.Laminations.SequenceEqual(before[product].Laminations) ? before[product] : curve;
            }
        }
    }
}
