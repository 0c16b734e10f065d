using Edac.Engine.Formulation;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>What a round's prices turned out to be.</summary>
internal enum BoxStep
{
    Worse,
    Better,

    /// <summary>The best that the box allows.</summary>
    Solved,
}

/// <summary>
/// Keeps the relaxation's shadow prices near the best found so far. With few plans to choose from, they would swing
/// between the violation prices and draw useless plans. So each system row may be bought off at a little more than its
/// best price, or sold at a little less; the box moves and grows until the solution has no more use for that.
/// </summary>
internal sealed class PriceBox
{
    private const double UsedMw = 1e-6;

    // A row's room on either side of its best price, as shares of the larger of that price and the day's typical one.
    private const double FirstWidthShare = 0.1;
    private const double ReopenedWidthShare = 0.02;
    private const double LeastWidthShare = 0.01;

    private readonly Dictionary<long, Side> _sides;
    private readonly double _typicalPrice;

    /// <param name="energyPrices">A guess for each hour.</param>
    public PriceBox(double[] energyPrices)
    {
        _typicalPrice = energyPrices.Average(Math.Abs) is > 0 and var mean ? mean : 1;
        _sides = energyPrices.Index()
            .ToDictionary(hour => (long)new Label(Family.Balance, 0, hour.Index), hour => New(hour.Item));
    }

    /// <param name="guess">A solution whose limits may bind here too.</param>
    public PriceBox(Outcome guess)
        : this(guess.Prices.ReferencePrice)
    {
        foreach (var (hour, prices) in guess.Prices.EnergyPrice.Index())
        {
            foreach (var (island, price) in prices.Index())
            {
                _sides[new Label(Family.Balance, island, hour)] = New(price);
            }
        }

        foreach (var limit in guess.Limits)
        {
            _sides[limit.Limit.Label] = New(Pricing.Prices.ValueOfMore(limit));
        }
    }

    private PriceBox(PriceBox other) => (_sides, _typicalPrice) = (new(other._sides), other._typicalPrice);

    public PriceBox Copy() => new(this);

    /// <summary>Whether a solution leans on the box, and so is none of the relaxation itself.</summary>
    public static bool IsUsed(IReadOnlyList<SlackColumn> walls, LpSolution solution) =>
        solution.ColumnValues.TakeLast(walls.Count).Any(mw => mw > UsedMw);

    /// <returns>The columns that were added, which are the program's last.</returns>
    public List<SlackColumn> Enclose(LinearModel program)
    {
        var walls = new List<SlackColumn>();
        for (var row = 0; row < program.RowCount; row++)
        {
            if (Label.FromKey(program.RowKeys[row]) is { Family: >= Family.Balance and not Family.Cut } label)
            {
                var side = SideOf(label);
                var (highest, lowest) = (side.Centre + side.Width, side.Centre - side.Width);
                if (highest < 0 || double.IsFinite(program.RowLower[row]))
                {
                    walls.Add(new SlackColumn(label.Wall(isUpper: true), row, 1, highest));
                }

                if (lowest > 0 || double.IsFinite(program.RowUpper[row]))
                {
                    walls.Add(new SlackColumn(label.Wall(isUpper: false), row, -1, -lowest));
                }
            }
        }

        program.AppendSlacks(walls);
        return walls;
    }

    /// <summary>A row that keeps pressing on a wall gets more room; one that rests or turns back, less.</summary>
    public void Move(LinearModel program, IReadOnlyList<SlackColumn> walls, LpSolution solution, BoxStep step)
    {
        var firstWall = program.ColumnCount - walls.Count;
        foreach (var row in walls.Index().GroupBy(wall => wall.Item.Row))
        {
            var key = program.RowKeys[row.Key];
            var side = SideOf(key);
            var push = row.Sum(
                wall => solution.ColumnValues[firstWall + wall.Index] > UsedMw ? (int)wall.Item.Coefficient : 0);
            var factor = step switch
            {
                BoxStep.Worse => 0.8,
                BoxStep.Solved => push == 0 ? 1.5 : 5,
                _ when push == 0 || push == -side.LastPush => 0.7,
                _ => push == side.LastPush ? 2 : 1,
            };
            var (centre, lastPush) = step == BoxStep.Worse
                ? (side.Centre, side.LastPush)
                : (solution.RowDuals[row.Key], push);
            _sides[key] = new Side(centre, Math.Max(side.Width * factor, LeastWidthShare * Scale(centre)), lastPush);
        }
    }

    /// <summary>For a program that has changed, and whose prices will have to.</summary>
    public void Reopen()
    {
        foreach (var (key, side) in _sides.ToArray())
        {
            _sides[key] = side with { Width = Math.Max(side.Width, ReopenedWidthShare * Scale(side.Centre)) };
        }
    }

    private double Scale(double price) => Math.Max(_typicalPrice, Math.Abs(price));

    private Side New(double price) => new(price, FirstWidthShare * Scale(price), 0);

    private Side SideOf(long key) => _sides.TryGetValue(key, out var side) ? side : New(0);

    /// <param name="LastPush">1 where the price last pressed on the upper wall, and −1 on the lower.</param>
    private readonly record struct Side(double Centre, double Width, int LastPush);
}
