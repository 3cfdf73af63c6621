"""Tensors and their gradients, beside POT's. These tests need PyTorch, which .ci/run installs."""

import subprocess
import sys

import numpy as np
import ot
import pytest

import axial

torch = pytest.importorskip("torch", reason="PyTorch is optional, and not installed")


def drawn(dtype=torch.float64, histograms=()):
    torch.manual_seed(1)
    a, b, costs = (torch.rand(shape, dtype=dtype) + 0.1 for shape in [(6,), (8, *histograms), (6, 8)])
    return [each.requires_grad_() for each in (a / a.sum(), b / b.sum(0), costs)]


@pytest.mark.parametrize("dtype", [torch.float32, torch.float64])
def test_values_types_and_gradients_are_pots(dtype):
    results = []
    for solver in ot, axial.ot:
        inputs = drawn(dtype)
        cost, log = solver.emd2(*inputs, log=True, return_matrix=True)
        plan = solver.emd(*inputs)
        assert not plan.requires_grad
        results.append([cost, log["u"], log["v"], log["G"], plan, *torch.autograd.grad(3 * cost, inputs)])
    torch.testing.assert_close(*results)


@pytest.mark.parametrize("histograms", [(), (3,)])
def test_gradcheck(histograms):
    def cost(a, b, costs):  # The weights must keep equal totals as they move.
        value = axial.ot.emd2(a / a.sum(), b / b.sum(0), costs)
        return torch.stack(value) if histograms else value

    assert torch.autograd.gradcheck(cost, drawn(histograms=histograms))


def test_gradcheck_of_batches():
    a, b, costs = drawn(histograms=(3,))

    def shared(a, b, costs):
        return axial.batch.emd2(a / a.sum(), (b / b.sum(0)).T, costs)

    def mixed(a, b, costs):
        sides = [a / a.sum(), a[:4] / a[:4].sum(), np.full(2, 0.5)]
        return axial.batch.emd2(sides, list((b / b.sum(0)).T), [costs, costs[:4] ** 2, costs[:2]])

    def all_pairs(b, costs):
        rows = (b[:6] / b[:6].sum(0)).T
        return axial.batch.pairwise_emd2(rows, costs[:, :6])[~torch.eye(3, dtype=bool)]

    assert torch.autograd.gradcheck(shared, (a, b, costs))
    assert torch.autograd.gradcheck(mixed, (a, b, costs))
    assert torch.autograd.gradcheck(all_pairs, (b, costs))


@pytest.mark.parametrize("dtype", [torch.float32, torch.float64])
def test_a_batch_has_the_values_and_gradients_of_single_calls(dtype):
    a, b, costs = inputs = drawn(dtype, (3,))
    results = axial.batch.emd2(a, b.T, costs), torch.stack(axial.ot.emd2(a, b, costs))
    torch.testing.assert_close(*([each, *torch.autograd.grad((each**2).sum(), inputs)] for each in results))


def test_closed_routes_and_empty_histograms_have_finite_gradients():
    costs = torch.tensor([[np.inf, 1], [2, np.inf]], requires_grad=True)
    cost = axial.ot.emd2([], [], costs)
    cost.backward()
    assert (cost.item(), cost.dtype, costs.grad.tolist()) == (1.5, torch.float32, [[0, 0.5], [0.5, 0]])


def test_a_sparse_tensor_lists_its_routes():
    values = torch.tensor([5.0, 0.0, 1.0], requires_grad=True)
    costs = torch.sparse_coo_tensor([[1, 0, 1], [1, 0, 0]], values, (2, 2), check_invariants=True)
    halves = torch.full((2,), 0.5)
    axial.ot.emd2(halves, halves, costs).backward()
    assert values.grad.tolist() == [0.5, 0.5, 0]
    assert axial.ot.emd(halves, halves, costs).to_dense().tolist() == [[0.5, 0], [0, 0.5]]


@pytest.mark.parametrize("dtype", [torch.bfloat16, torch.float16, torch.float32, torch.int64])
def test_assignments_take_tensors(dtype):
    costs = torch.tensor([[4, 1, 3], [2, 0, 5]], dtype=dtype, requires_grad=dtype.is_floating_point)
    assert axial.linear_sum_assignment(costs)[1].tolist() == [1, 0]
    assert axial.linear_sum_assignment(costs.T, cost_limit=torch.tensor(1.5))[0].tolist() == [1]
    for matrices in torch.stack([costs, -costs]), [costs, -costs]:
        assert [pairs[1].tolist() for pairs in axial.batch.linear_sum_assignment(matrices)] == [[1, 0], [0, 2]]


def test_the_training_example(root):
    command = [sys.executable, root / "examples/python/training_step.py"]
    assert subprocess.run(command, check=True, capture_output=True, text=True).stdout == "shift: [3.0, -1.0]\n"


@pytest.mark.parametrize("p", [1, 2])
def test_wasserstein_has_gradients_in_the_points_and_the_masses(p):
    generator = torch.Generator().manual_seed(p)
    given = [
        torch.rand(shape, generator=generator, dtype=torch.float64, requires_grad=True)
        for shape in [(5, 2), (4, 2), (5,), (4,)]
    ]
    assert torch.autograd.gradcheck(lambda *arrays: axial.wasserstein(*arrays, p=p), given)


@pytest.mark.parametrize("p", [1, 2])
def test_the_gradient_between_equal_clouds_is_0(p):
    x = torch.tensor([1.0, 2.0], requires_grad=True)
    distance = axial.wasserstein(x, [1, 2], p=p)
    distance.backward()
    assert distance.dtype == torch.float32
    assert x.grad.tolist() == [0, 0]


@pytest.mark.parametrize("dtype", [torch.bfloat16, torch.float16, torch.float32])
def test_clouds_may_be_tensors_of_any_type_that_want_gradients(dtype):
    x = torch.tensor([[0, 0], [0, 2]], dtype=dtype, requires_grad=True)
    assert axial.wasserstein(x, [[3, 4], [3, 6]]).item() == 5
    assert axial.barycenter([x, [[2, 0], [2, 2]]]).cost == 1
