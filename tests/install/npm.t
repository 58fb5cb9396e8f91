npm installs tend from a git URL and from the packed tarball.

The git repository is a fresh one, with the checkout's files as they are now.

  $ mkdir root clone
  $ tar -cC "$CHECKOUT" --exclude=./.git --exclude=./node_modules --exclude=./dist . | tar -xC clone
  $ git -C clone init -q
  $ git -C clone add -A
  $ git -C clone -c user.name=t -c user.email=t@localhost -c commit.gpgsign=false commit -qm t

Installed from the URL, tend works and knows its commit.

  $ npm install -g --prefix "$PWD/from-git" "git+file://$PWD/clone" >/dev/null
  $ tour from-git/bin/tend --root root
  toured
  $ commit=$(git -C clone rev-parse --short=12 HEAD)
  > version=$(from-git/bin/tend --version)
  > test "$version" = "tend 0.1.0 ($commit)"

The tarball holds the built file and no source, and it works without the repository.

  $ cd clone; npm pack --pack-destination .. >/dev/null
  $ rm -rf clone
  $ tar -tf tend-0.1.0.tgz | LC_ALL=C sort
  package/LICENSE
  package/README.md
  package/dist/tend
  package/package.json
  $ npm install -g --prefix "$PWD/packed" ./tend-0.1.0.tgz >/dev/null
  $ tour packed/bin/tend --root root
  toured
