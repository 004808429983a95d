/** Complex numbers. The usual libraries call Math.exp and its kin, whose bits differ between engines. */
import * as elementary from "./elementary";

export class Complex {
  constructor(
    readonly re: number,
    readonly im = 0,
  ) {}

  plus(other: Complex): Complex {
    return new Complex(this.re + other.re, this.im + other.im);
  }

  minus(other: Complex): Complex {
    return new Complex(this.re - other.re, this.im - other.im);
  }

  times({ re, im }: Complex): Complex {
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re);
  }

  over(other: Complex): Complex {
    const [{ re, im }, size] = [other, other.norm()];
    return new Complex((this.re * re + this.im * im) / size, (this.im * re - this.re * im) / size);
  }

  /** scale·this + shift */
  affine(scale: number, shift = 0): Complex {
    return new Complex(scale * this.re + shift, scale * this.im);
  }

  /** The square of the modulus. */
  norm(): number {
    return this.re * this.re + this.im * this.im;
  }

  /** Within a factor of √2 of the modulus, and safe from underflow. */
  size(): number {
    return Math.abs(this.re) + Math.abs(this.im);
  }

  /** The root whose real part is not negative. */
  sqrt(): Complex {
    const { re, im } = this;
    const larger = Math.sqrt((Math.sqrt(this.norm()) + Math.abs(re)) / 2);
    const smaller = larger && Math.abs(im) / (2 * larger);
    const sign = im < 0 ? -1 : 1;
    return re < 0 ? new Complex(smaller, sign * larger) : new Complex(larger, sign * smaller);
  }

  exp(): Complex {
    const size = elementary.exp(this.re);
    if (!size) return ZERO;
    return new Complex(size * elementary.cos(this.im), size * elementary.sin(this.im));
  }

  /** The principal value. */
  log(): Complex {
    return new Complex(elementary.log(this.norm()) / 2, elementary.atan2(this.im, this.re));
  }

  /** (exp(this) − 1) / this, which is 1 at 0. */
  expRatio(): Complex {
    if (this.size() < TINY) return this.affine(0.5, 1);
    const grown = elementary.expm1(this.re);
    const [sin, cos] = [elementary.sin(this.im / 2), elementary.cos(this.im / 2)];
    const twice = 2 * sin * (1 + grown);
    return new Complex(grown - twice * sin, twice * cos).over(this);
  }

  /** log(1 + this) / this, which is 1 at 0. */
  logRatio(): Complex {
    const { re, im } = this;
    if (this.size() < TINY) return this.affine(-0.5, 1);
    if (this.size() > 0.5) return this.affine(1, 1).log().over(this);
    const log = elementary.log1p(2 * re + this.norm()) / 2;
    return new Complex(log, elementary.atan(im / (1 + re))).over(this);
  }
}

/** Below this, a square is lost beside 1. */
const TINY = 1e-8;

export const ZERO = new Complex(0);
