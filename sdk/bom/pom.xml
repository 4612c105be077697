<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent, so that importing this manages fpinn's versions and no others. -->
  <groupId>org.fpinn</groupId>
  <artifactId>fpinn-bom</artifactId>
  <version>1.1.0</version>
  <packaging>pom</packaging>
  <description>Matching versions of the SPI, the test kit and the Java API</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.fpinn</groupId>
        <artifactId>fpinn-spi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fpinn</groupId>
        <artifactId>fpinn-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fpinn</groupId>
        <artifactId>fpinn-numerics</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fpinn</groupId>
        <artifactId>fpinn-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fpinn</groupId>
        <artifactId>fpinn-runtime</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <!-- So that "mvn spotless:apply" at the root passes through this module. -->
  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
