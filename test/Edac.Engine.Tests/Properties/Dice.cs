namespace Edac.Engine.Tests.Properties;

/// <summary>Seeded draws. Half of all seeds draw round numbers, which make ties; the rest draw awkward ones.</summary>
internal sealed class Dice
{
    private readonly Random _random;
    private readonly bool _isRound;

    public Dice(int seed)
    {
        // Neighbouring seeds would begin with nearly the same draws.
        _random = new Random((int)((uint)seed * 2654435761u >> 1));
        _isRound = Chance(0.5);
    }

    public bool Chance(double probability) => _random.NextDouble() < probability;

    public int Whole(int least, int most) => _random.Next(least, most + 1);

    public double Real(double least, double most) => Math.Round(least + (_random.NextDouble() * (most - least)), 6);

    /// <summary>A quantity or a price, never outside its range.</summary>
    public double Amount(double least, double most)
    {
        var value = Real(least, most);
        return Math.Clamp(_isRound ? 5 * Math.Round(value / 5) : value, least, most);
    }

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    public T[] Shuffled<T>(IEnumerable<T> items)
    {
        var all = items.ToArray();
        _random.Shuffle(all);
        return all;
    }

    /// <summary>The value some of the time, and otherwise a blank cell.</summary>
    public object? Maybe(double probability, object value) => Chance(probability) ? value : null;
}
