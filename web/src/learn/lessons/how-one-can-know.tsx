import { InThePaper, Question } from "../figure/prose.js";
import { RoomFigure } from "./knowing/room.js";
import { HandFigure, StepsFigure, watchSharedEdge } from "./knowing/streets.js";

export default function HowOneCanKnow() {
  return (
    <>
      <p>
        How can anyone know that <em>no</em> harness is cheaper, without trying them all? The whole difficulty
        is that cables share the price of a bundle. So settle that in advance. On every edge,{" "}
        <strong>split the bundle price</strong> among the cables, in any way you like. A cable that uses an
        edge pays its own share, whether or not the others come.
      </p>
      <p>
        Now take any harness at all. For each of its edges, the cables that use it pay their shares, and those
        add up to the price at most. So <strong>the cables never pay more than the harness costs</strong>. And
        with fixed shares they no longer affect each other: one search gives the least that each can pay. Add
        those up, and no harness can cost less.
      </p>
      <p>
        Every split gives a true bound, but some give a better one. A share is wasted on a cable that stays
        away. Yet charge a cable too much, and it goes round another way.
      </p>
      <HandFigure />
      <InThePaper>
        The shares are the Lagrange multipliers $λ_e^k$. An edge's fair splits are the set $Ω_e$, where $λ_e^k
        ≥ 0$ and $Σ_k λ_e^k = w_B c_e$. Cable $k$ pays $w_L c_e + λ_e^k$ for an edge, and the sum of the
        cheapest routes is the bound $h(λ)$.
      </InThePaper>
      <h3>Let the prices find themselves</h3>
      <p>
        What you did by hand can be done by rule. <strong>Step:</strong> wherever a cable goes, raise its
        share a little. Now the shares add up to too much. <strong>Project:</strong> take the excess from all
        the cables equally, but let none go below zero. Then search again.
      </p>
      <p>
        A step can overshoot, so the bound zigzags. That does no harm: each value is a proof by itself, and we
        keep the best.
      </p>
      <StepsFigure />
      <InThePaper>
        The routes are a subgradient $ξ$ of $h$. Each edge's shares become $P_Ω(λ_e + η ξ_e)$. The step length
        is $η = δ (ĥ − h) / ‖ξ‖^2$, where $ĥ$ is the cost of the best harness so far. $δ$ shrinks whenever the
        bound stalls.
      </InThePaper>
      <h3>Both bounds at once</h3>
      <p>
        As the prices settle, each cable finds itself ringed by edges that it must pay for alone, and is drawn
        to where it can share. Those routes make good starts for the local search, which runs every 25 steps.
        Together they are the paper's <strong>SHRH</strong>: one bound comes down, and the other goes up. Here
        it takes on the trap of lesson 4.
      </p>
      <RoomFigure />
      <Question
        ask="Both cables use the same edge, so a step raises both their shares. Where does the projection leave them?"
        figure="steps"
        show={watchSharedEdge}
      >
        Just where they were. The step goes straight away from the line, and the projection straight back.
        Shares move only on edges where the cables disagree. So if nothing moves any more, every edge in use
        is paid for in full, by the very cables that use it. Then the bound equals the cost of their routes,
        and those are the best harness.
      </Question>
    </>
  );
}
