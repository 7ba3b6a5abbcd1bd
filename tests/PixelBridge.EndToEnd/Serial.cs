// These tests start whole programs and virtual machines, which would starve each other on a small machine.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
