from ._least_squares import least_squares as least_squares
from ._minimize import method as method
from ._minimize import minimize as minimize
from ._problems import ArrayProblem as ArrayProblem
from ._problems import NamedProblem as NamedProblem
from ._problems import RunProblem as RunProblem
from ._problems import define as define
from ._problems import problem as problem
from ._signatures import benchmark as benchmark
from ._signatures import Comparison as Comparison
from ._signatures import Ranking as Ranking
from ._signatures import Results as Results
from ._signatures import list_problems as list_problems
from ._signatures import list_solvers as list_solvers
from ._signatures import open as open
from ._signatures import verify as verify
from .client import PROTOCOL as PROTOCOL
from .client import BudgetSpent as BudgetSpent
from .client import Matrix as Matrix
from .client import Problem as Problem
from .client import Unsupported as Unsupported
from .client import Vector as Vector
from .client import serve as serve

__version__: str
